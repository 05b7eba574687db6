import type { ReactNode } from "react";
import { CopyButton } from "../../components/copy-button.tsx";
import { CurrentPassword } from "../../components/current-password.tsx";
import { Field, Form } from "../../components/form.tsx";
import { type Proofs, proofsIn } from "../../components/proofs.ts";
import { Secret } from "../../components/secret.tsx";
import { download } from "../../download.ts";
import { OtpField } from "./otp-field.tsx";
import { QrCode } from "./qr-code.tsx";

export const ProofForm = ({
  action,
  needsCode,
  onSubmit,
  onCancel,
}: {
  action: string;
  needsCode: boolean;
  onSubmit: (proofs: Proofs) => Promise<unknown>;
  onCancel: () => void;
}): ReactNode => (
  <Form action={action} onCancel={onCancel} onSubmit={(field) => onSubmit(proofsIn(field))}>
    <div className="fields">
      <CurrentPassword label="Your password, if you have one" autoFocus />
      {needsCode && <OtpField />}
    </div>
  </Form>
);

export const ScanForm = ({
  secret,
  uri,
  onSubmit,
  onCancel,
}: {
  secret: string;
  uri: string;
  onSubmit: (otp: string) => Promise<unknown>;
  onCancel: () => void;
}): ReactNode => (
  <Form action="Confirm" onCancel={onCancel} onSubmit={(field) => onSubmit(field("otp"))}>
    <p>Scan this with an authenticator app, or type the key into it.</p>
    <QrCode text={uri} />
    <Secret label="Key" value={secret} />
    <Field
      label="Code from the app"
      name="otp"
      inputMode="numeric"
      autoComplete="one-time-code"
      autoFocus
    />
  </Form>
);

export const RecoveryCodes = ({
  codes,
  onDone,
}: {
  codes: string[];
  onDone: () => void;
}): ReactNode => (
  <>
    <p className="notice" role="status">
      Keep these recovery codes away from the device. Each works once, and they are not shown again.
    </p>
    <ul aria-label="Recovery codes">
      {codes.map((code) => (
        <li key={code}>
          <code>{code}</code>
        </li>
      ))}
    </ul>
    <div className="buttons">
      <CopyButton text={codes.join("\n")} />
      <button
        type="button"
        onClick={() => download(new Blob([`${codes.join("\n")}\n`]), "tagger-recovery-codes.txt")}
      >
        Download
      </button>
      <button type="button" className="primary" onClick={onDone}>
        I have kept them
      </button>
    </div>
  </>
);
