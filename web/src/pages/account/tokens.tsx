import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { Choice, Field, type FieldReader, Form } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { ErrorText, ListEnd } from "../../components/states.tsx";
import { formatDay, formatTime, inDays } from "../../format.ts";
import { Apps } from "./apps.tsx";

const scopes = { read: "Read only", write: "Read and write" };
const lifetimes = { "30": "In 30 days", "365": "In a year", never: "Never" };

type Props = { revokedIds: string[]; onRevoked: (id: string) => void };

const PersonalTokens = ({ revokedIds, onRevoked }: Props) => {
  const tokens = usePaged(["tokens"], (api, { cursor }) =>
    bodyOf(api.v1.me.tokens.$get({ query: { cursor } })),
  );
  const revoke = useWrite(async (api, id: string) => {
    await api.v1.me.tokens[":id"].$delete({ param: { id } });
    onRevoked(id);
  });
  const create = useWrite((api, field: FieldReader) => {
    const scope = field("scope") === "write" ? "write" : "read";
    const expiresAt = inDays(Number(field("days")));
    return bodyOf(api.v1.me.tokens.$post({ json: { name: field("name"), scope, expiresAt } }));
  });

  return (
    <section className="card panel">
      <h2>Personal tokens</h2>
      <p className="hint">
        For scripts that use <a href="docs">the API</a>. They can't manage your account.
      </p>
      <ul className="rows" aria-label="Personal tokens">
        {tokens.data?.items.map(({ id, name, scope, expiresAt, lastUsedAt }) => (
          <li key={id}>
            <span>
              <bdi>{name}</bdi>
              <small>
                {scopes[scope]} · {lastUsedAt ? `Used ${formatTime(lastUsedAt)}` : "Never used"}
                {expiresAt && ` · Expires ${formatDay(expiresAt)}`}
              </small>
            </span>
            <button type="button" aria-label={`Revoke ${name}`} onClick={() => revoke.mutate(id)}>
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <ErrorText error={revoke.error} />
      <ListEnd list={tokens} empty="You have none yet." />
      {create.data && !revokedIds.includes(create.data.id) && (
        <div className="notice" role="status">
          <Secret label="Copy this token now. It won't be shown again." value={create.data.token} />
        </div>
      )}
      <Form action="Create token" onSubmit={create.mutateAsync}>
        <div className="fields">
          <Field label="Name" name="name" autoComplete="off" />
          <Choice label="Access" name="scope" options={scopes} />
          <Choice label="Expires" name="days" options={lifetimes} />
        </div>
      </Form>
    </section>
  );
};

/** The two sections that create tokens. Each shows its newest token until that is revoked. */
export const TokenSections = (): ReactNode => {
  const [revokedIds, setRevokedIds] = useState<string[]>([]);
  return (
    <>
      <Apps revokedIds={revokedIds} />
      <PersonalTokens
        revokedIds={revokedIds}
        onRevoked={(id) => setRevokedIds((ids) => [...ids, id])}
      />
    </>
  );
};
