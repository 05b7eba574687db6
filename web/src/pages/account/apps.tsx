import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useWrite } from "../../api/queries.ts";
import { Field, type FieldReader, Form } from "../../components/form.tsx";
import { Secret } from "../../components/secret.tsx";
import { ROOT } from "../../root.ts";

/** Shows the server address and creates the token that an app made for linkding asks for. */
export const Apps = ({ revokedIds }: { revokedIds: string[] }): ReactNode => {
  const create = useWrite((api, field: FieldReader) =>
    bodyOf(api.v1.me.tokens.$post({ json: { name: field("name"), scope: "write" } })),
  );

  return (
    <section className="card panel">
      <h2>Extensions and apps</h2>
      <p className="hint">
        Browser extensions and phone apps made for linkding work with the links in your own library.
        Give one this address and a token. The token can read and write, until you revoke it below.
      </p>
      <Secret label="Server address" value={location.origin + ROOT.slice(0, -1)} />
      {create.data && !revokedIds.includes(create.data.id) && (
        <div className="notice" role="status">
          <Secret
            label={`Token for ${create.data.name}. It won't be shown again.`}
            value={create.data.token}
          />
        </div>
      )}
      <Form action="Make a token" onSubmit={create.mutateAsync}>
        <div className="fields">
          <Field label="Which app is it for?" name="name" autoComplete="off" />
        </div>
      </Form>
    </section>
  );
};
