import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Link } from "../../components/link.tsx";
import { ListEnd } from "../../components/states.tsx";
import { formatTime } from "../../format.ts";

const Shares = () => {
  const [revoking, setRevoking] = useState<{ id: string; title: string }>();
  const shares = usePaged(["shares"], (api, { cursor }) =>
    bodyOf(api.v1.shares.$get({ query: { cursor } })),
  );
  const revoke = useWrite((api, id: string) => api.v1.shares[":id"].$delete({ param: { id } }));
  return (
    <section className="card panel">
      <ul className="rows" aria-label="Shares">
        {shares.data?.items.map(({ id, title, q, expiresAt }) => (
          <li key={id}>
            <span>
              <Link to={{ q }}>
                <bdi>{title}</bdi>
              </Link>
              <small>
                <code>{q}</code>
                {expiresAt && ` · Until ${formatTime(expiresAt)}`}
              </small>
            </span>
            <button
              type="button"
              aria-label={`Revoke ${title}`}
              onClick={() => setRevoking({ id, title })}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <ListEnd
        list={shares}
        empty="Nothing is shared. Search the library or pick a tag, then choose “Share this search”."
      />
      {revoking && (
        <FormDialog
          title={`Revoke “${revoking.title}”?`}
          action="Revoke"
          isDangerous
          onSubmit={() => revoke.mutateAsync(revoking.id)}
          onClose={() => setRevoking(undefined)}
        >
          <p>Its link stops working for everyone, for good.</p>
        </FormDialog>
      )}
    </section>
  );
};

const SharesPage = (): ReactNode => {
  const { name, isOwned } = useLoggedIn().library;
  return (
    <div className="page">
      <h1>
        Shares{" "}
        <span className="hint">
          of <bdi>{name}</bdi>
        </span>
      </h1>
      {isOwned ? <Shares /> : <p className="notice">Only an owner can share this library.</p>}
    </div>
  );
};

export default SharesPage;
