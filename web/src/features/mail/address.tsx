import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useLoginMethods } from "../../api/login-methods.ts";
import { useWrite } from "../../api/queries.ts";
import { CurrentPassword } from "../../components/current-password.tsx";
import { FormDialog } from "../../components/dialog.tsx";
import { Field, type FieldReader, Form } from "../../components/form.tsx";
import { proofsIn } from "../../components/proofs.ts";
import { ErrorText } from "../../components/states.tsx";
import { OtpField } from "../two-step/otp-field.tsx";

const RemoveDialog = ({ onClose }: { onClose: () => void }) => {
  const remove = useWrite(({ v1 }, field: FieldReader) =>
    v1.me.email.$delete({ json: { otp: field("otp") || undefined } }),
  );
  return (
    <FormDialog
      title="Remove your mail address?"
      action="Remove"
      isDangerous
      onSubmit={remove.mutateAsync}
      onClose={onClose}
    >
      <p>No more codes are sent to it, and your other logins end.</p>
      <OtpField />
    </FormDialog>
  );
};

const Address = () => {
  const { api } = useLoggedIn();
  const { data, error } = useQuery({
    queryKey: ["email"],
    queryFn: () => bodyOf(api.v1.me.email.$get({})),
  });
  const propose = useWrite(({ v1 }, field: FieldReader) =>
    v1.me.email.$put({ json: { email: field("email"), ...proofsIn(field) } }),
  );
  const confirm = useWrite(({ v1 }, field: FieldReader) =>
    v1.me.email.confirm.$post({ json: { code: field("code") } }),
  );
  const [isRemoving, setRemoving] = useState(false);
  return (
    <section className="card panel">
      <h2>Mail address</h2>
      <p className="hint">
        {useLoginMethods()?.passwords
          ? "Codes to log in, or to set a new password, are sent to it."
          : "You are told there of changes to your account."}{" "}
        Changing it ends your other logins.
      </p>
      {data?.email && (
        <ul className="rows" aria-label="Confirmed address">
          <li>
            <span>{data.email}</span>
            <button type="button" onClick={() => setRemoving(true)}>
              Remove
            </button>
          </li>
        </ul>
      )}
      <ErrorText error={error} />
      {isRemoving && <RemoveDialog onClose={() => setRemoving(false)} />}
      {data?.pending && (
        <Form action="Confirm address" onSubmit={confirm.mutateAsync}>
          <Field label={`Code sent to ${data.pending}`} name="code" autoComplete="off" />
        </Form>
      )}
      <Form action="Send a code" onSubmit={propose.mutateAsync}>
        <div className="fields">
          <Field label="New address" name="email" type="email" autoComplete="email" />
          <CurrentPassword label="Your password, if you have one" />
          <OtpField />
        </div>
      </Form>
    </section>
  );
};

export const AddressSection = (): ReactNode => useLoginMethods()?.mail && <Address />;
