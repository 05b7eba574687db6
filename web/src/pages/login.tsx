import { type ReactNode, useState } from "react";
import type { Session } from "../api/session.ts";
import { Field, Form, type FormProps } from "../components/form.tsx";
import logo from "../logo.svg";
import { fillSlot } from "../slices.tsx";

const actions = { login: "Log in", register: "Create account", reset: "Set password" };
const invitations = {
  login: "I have an account",
  register: "Create an account",
  reset: "I have a reset code",
};

type Mode = keyof typeof actions;
const MODES: Mode[] = ["login", "register", "reset"];

export const LoginPage = ({
  session,
  hasExpired,
}: {
  session: Session;
  hasExpired: boolean;
}): ReactNode => {
  const [mode, setMode] = useState<Mode>("login");
  const [notice, setNotice] = useState(
    hasExpired ? "Your login has ended. Log in again; anything you were writing is kept." : "",
  );

  const submit: FormProps["onSubmit"] = async (field) => {
    const json = { username: field("username"), password: field("password") };
    if (mode === "reset") {
      const reset = { code: field("code"), newPassword: json.password };
      await session.api.v1["password-reset"].$post({ json: reset });
      setNotice("Your password is set. Log in with it.");
      return setMode("login");
    }
    if (mode === "register") await session.api.register.$post({ json });
    return session.logIn(json);
  };

  return (
    <main className="entrance">
      <h1 className="brand">
        <img src={logo} alt="" /> Tagger
      </h1>
      <p className="hint">Keep notes and links under tags, and find them again.</p>
      <div className="card panel">
        {notice && (
          <p className="notice" role="status">
            {notice}
          </p>
        )}
        <Form key={mode} action={actions[mode]} onSubmit={submit}>
          {mode === "reset" ? (
            <Field label="Reset code" name="code" autoComplete="off" />
          ) : (
            <Field label="Username" name="username" autoComplete="username" autoCapitalize="none" />
          )}
          <Field
            label={mode === "reset" ? "New password" : "Password"}
            name="password"
            type="password"
            autoComplete={mode === "login" ? "current-password" : "new-password"}
          />
        </Form>
        {mode === "login" && fillSlot(({ Login }) => Login, { session })}
      </div>
      <div className="buttons">
        {MODES.filter((other) => other !== mode).map((other) => (
          <button key={other} type="button" className="quiet" onClick={() => setMode(other)}>
            {invitations[other]}
          </button>
        ))}
      </div>
    </main>
  );
};
