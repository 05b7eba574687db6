import { type ReactNode, useState } from "react";
import { hasCode } from "../../api/answer.ts";
import { anonymous, type Session } from "../../api/session.ts";
import { Field, type FieldReader, Form } from "../../components/form.tsx";

type Purpose = "login" | "reset";
type Step = { purpose: Purpose; username?: string };

export const MailLogin = ({ session }: { session: Session }): ReactNode => {
  const [step, setStep] = useState<Step>();
  const [notice, setNotice] = useState("");
  const [needsOtp, setNeedsOtp] = useState(false);

  const go = (next?: Step, text = "") => {
    setStep(next);
    setNotice(text);
    setNeedsOtp(false);
  };

  const ask = async (purpose: Purpose, username: string) => {
    await anonymous.v1.auth.mail.$post({ json: { username, purpose } });
    go({ purpose, username }, "If that account has a confirmed address, a code is on its way.");
  };

  const logIn = async (field: FieldReader) => {
    const json = {
      username: step?.username ?? "",
      code: field("code"),
      otp: field("otp") || undefined,
    };
    // The session's client would mistake the 401 of a wrong code for an expired token, and retry.
    await anonymous.v1.auth.code.$post({ json }).catch((error: unknown) => {
      if (hasCode(error, "otp_required")) setNeedsOtp(true);
      throw error;
    });
    await session.resume();
  };

  const reset = async (field: FieldReader) => {
    const json = { code: field("code"), newPassword: field("new") };
    await anonymous.v1["password-reset"].$post({ json });
    go(undefined, "Your password is set. Log in with it.");
  };

  const code = <Field label="Code from the mail" name="code" autoComplete="off" autoFocus />;
  const onCancel = () => go();

  return (
    <>
      {notice && (
        <p className="notice" role="status">
          {notice}
        </p>
      )}
      {!step && (
        <div className="buttons">
          <button type="button" className="quiet" onClick={() => go({ purpose: "login" })}>
            Mail me a login code
          </button>
          <button type="button" className="quiet" onClick={() => go({ purpose: "reset" })}>
            I forgot my password
          </button>
        </div>
      )}
      {step && step.username === undefined && (
        <Form
          action="Send the code"
          onSubmit={(field) => ask(step.purpose, field("username"))}
          onCancel={onCancel}
        >
          <Field
            label="Your account's name"
            name="username"
            autoComplete="username"
            autoCapitalize="none"
            autoFocus
          />
        </Form>
      )}
      {step?.username !== undefined && step.purpose === "login" && (
        <Form action="Use the code" onSubmit={logIn} onCancel={onCancel}>
          {code}
          {needsOtp && (
            <Field label="Authenticator or recovery code" name="otp" autoComplete="one-time-code" />
          )}
        </Form>
      )}
      {step?.username !== undefined && step.purpose === "reset" && (
        <Form action="Set password" onSubmit={reset} onCancel={onCancel}>
          {code}
          <Field label="New password" name="new" type="password" autoComplete="new-password" />
        </Form>
      )}
    </>
  );
};
