import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useWrite } from "../../api/queries.ts";
import { Choice, Field, type FieldReader, Form } from "../../components/form.tsx";
import { useToast } from "../../components/toasts.tsx";
import { ROLES } from "./actions.ts";

export const NewUser = (): ReactNode => {
  const toast = useToast();
  const create = useWrite(async (api, field: FieldReader) => {
    const role = field("role") === "admin" ? "admin" : "user";
    const { username } = await bodyOf(
      api.v1.admin.users.$post({
        json: { username: field("username"), password: field("password"), role },
      }),
    );
    // The toast is needed because a new user is last in the list, which may be pages away.
    toast({ text: `Created ${username}.` });
  });
  return (
    <section className="card panel">
      <h2>New user</h2>
      <Form action="Create user" onSubmit={create.mutateAsync}>
        <div className="fields">
          <Field label="Username" name="username" autoComplete="off" autoCapitalize="none" />
          <Field label="Password" name="password" type="password" autoComplete="new-password" />
          <Choice label="Role" name="role" options={ROLES} />
        </div>
      </Form>
    </section>
  );
};
