import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useLoginMethods } from "../../api/login-methods.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { CurrentPassword } from "../../components/current-password.tsx";
import { Choice, type FieldReader, Form } from "../../components/form.tsx";
import { proofsIn } from "../../components/proofs.ts";
import { ErrorText, ListEnd } from "../../components/states.tsx";
import { formatTime } from "../../format.ts";
import { OtpField } from "../two-step/otp-field.tsx";

export const Identities = (): ReactNode => {
  const { api } = useLoggedIn();
  const labels = new Map(useLoginMethods()?.providers.map(({ id, label }) => [id, label]));
  const { identities } = api.v1.me;
  const linked = usePaged(["identities"], (_, { cursor }) =>
    bodyOf(identities.$get({ query: { cursor } })),
  );
  const unlink = useWrite((_, id: string) => identities[":id"].$delete({ param: { id } }));

  const link = async (field: FieldReader) => {
    const json = { provider: field("provider"), ...proofsIn(field) };
    location.assign((await bodyOf(identities.$post({ json }))).url);
  };

  if (labels.size === 0 && !linked.data?.items.length) return null;
  return (
    <section className="card panel">
      <h2>Linked identities</h2>
      <p className="hint">Each can log in to this account. Unlinking one ends your other logins.</p>
      <ul className="rows" aria-label="Linked identities">
        {linked.data?.items.map(({ id, provider, subject, createdAt }) => (
          <li key={id}>
            <span>
              {labels.get(provider) ?? provider}
              <small>
                <bdi>{subject}</bdi>, since {formatTime(createdAt)}
              </small>
            </span>
            <button type="button" onClick={() => unlink.mutate(id)}>
              Unlink
            </button>
          </li>
        ))}
      </ul>
      <ErrorText error={unlink.error} />
      <ListEnd list={linked} empty="None is linked." />
      {labels.size > 0 && (
        <Form action="Link" onSubmit={link}>
          <div className="fields">
            <Choice label="Provider" name="provider" options={Object.fromEntries(labels)} />
            <CurrentPassword label="Password, to link" />
            <OtpField />
          </div>
        </Form>
      )}
    </section>
  );
};
