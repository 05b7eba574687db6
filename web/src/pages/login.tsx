import { type ReactNode, useState } from "react";
import { hasCode } from "../api/answer.ts";
import { useLoginMethods } from "../api/login-methods.ts";
import { anonymous, type Session } from "../api/session.ts";
import { Field, type FieldReader, Form } from "../components/form.tsx";
import { InvitationNotice } from "../features/groups/invitation-link.tsx";
import { MailLogin } from "../features/mail/login.tsx";
import { ProviderButtons } from "../features/outside-login/buttons.tsx";
import { LoginFailure } from "../features/outside-login/failure.tsx";

const SUBMIT_LABELS = { login: "Log in", register: "Create account", reset: "Set password" };
const SWITCH_LABELS = {
  login: "I have an account",
  register: "Create an account",
  reset: "I have a reset code",
};

type Mode = keyof typeof SUBMIT_LABELS;
const MODES: Mode[] = ["login", "register", "reset"];

export const LoginPage = ({
  session,
  expiredName = "",
}: {
  session: Session;
  /** The username of a login that has just expired or been revoked. */
  expiredName?: string;
}): ReactNode => {
  const [mode, setMode] = useState<Mode>("login");
  const [notice, setNotice] = useState(
    expiredName ? "Your login has ended. Log in again; anything you were writing is kept." : "",
  );
  const [username, setUsername] = useState(expiredName);
  const [needsCode, setNeedsCode] = useState(false);
  const { passwords, registration, mail } = useLoginMethods() ?? {};
  const offered = MODES.filter(
    (other) => passwords && other !== mode && (other !== "register" || registration === "open"),
  );

  const switchTo = (next: Mode) => {
    setNeedsCode(false);
    setMode(next);
  };

  const submit = async (field: FieldReader) => {
    const json = { username: field("username"), password: field("password") };
    if (mode === "reset") {
      const reset = { code: field("code"), newPassword: json.password };
      await anonymous.v1["password-reset"].$post({ json: reset });
      setNotice("Your password is set. Log in with it.");
      return switchTo("login");
    }
    if (mode === "register") await anonymous.register.$post({ json });
    return session.logIn({ ...json, otp: field("otp") || undefined }).catch((error: unknown) => {
      if (!hasCode(error, "otp_required")) throw error;
      setNeedsCode(true);
      // Throwing keeps the form from clearing the username and password.
      throw new Error("Enter the code from your authenticator app, or a recovery code.");
    });
  };

  return (
    <main className="login-page">
      <h1 className="brand">
        <img src="logo.svg" alt="" /> Tagger
      </h1>
      <p className="hint">Keep notes and links under tags, and find them again.</p>
      <div className="card panel">
        <InvitationNotice />
        {notice && (
          <p className="notice" role="status">
            {notice}
          </p>
        )}
        <LoginFailure />
        {passwords && (
          <Form key={mode} action={SUBMIT_LABELS[mode]} onSubmit={submit}>
            {mode === "reset" ? (
              <Field label="Reset code" name="code" autoComplete="off" autoFocus />
            ) : (
              <Field
                label="Username"
                name="username"
                autoComplete="username"
                autoCapitalize="none"
                autoFocus={username === ""}
                defaultValue={username}
                onChange={({ target }) => setUsername(target.value)}
              />
            )}
            <Field
              label={mode === "reset" ? "New password" : "Password"}
              name="password"
              type="password"
              autoFocus={mode !== "reset" && username !== ""}
              autoComplete={mode === "login" ? "current-password" : "new-password"}
            />
            {needsCode && (
              <Field
                label="Code"
                name="otp"
                autoComplete="one-time-code"
                autoCapitalize="none"
                required={false}
                autoFocus
              />
            )}
          </Form>
        )}
        {mode === "login" && passwords && mail && <MailLogin session={session} />}
        {mode === "login" && <ProviderButtons />}
      </div>
      <div className="buttons">
        {offered.map((other) => (
          <button key={other} type="button" className="quiet" onClick={() => switchTo(other)}>
            {SWITCH_LABELS[other]}
          </button>
        ))}
      </div>
    </main>
  );
};
