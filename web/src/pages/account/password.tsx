import type { ReactNode } from "react";
import { useWrite } from "../../api/queries.ts";
import { CurrentPassword } from "../../components/current-password.tsx";
import { Field, type FieldReader, Form } from "../../components/form.tsx";
import { useToast } from "../../components/toasts.tsx";

export const Password = (): ReactNode => {
  const toast = useToast();
  const change = useWrite(async (api, field: FieldReader) => {
    const json = { currentPassword: field("current") || undefined, newPassword: field("new") };
    await api.v1.me.password.$post({ json });
    toast({ text: "Your password is changed, and your other logins have ended." });
  });
  return (
    <section className="card panel">
      <h2>Password</h2>
      <Form action="Change password" onSubmit={change.mutateAsync}>
        <div className="fields">
          <CurrentPassword label="Current password" />
          <Field label="New password" name="new" type="password" autoComplete="new-password" />
        </div>
      </Form>
    </section>
  );
};
