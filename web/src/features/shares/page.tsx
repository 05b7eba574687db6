import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { usePaged, useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Link } from "../../components/link.tsx";
import { ListEnd } from "../../components/states.tsx";
import { formatTime } from "../../format.ts";
import { filterOf } from "../../search/filter.ts";
import { EditDialog, editActionOf, type Share } from "./edit-dialog.tsx";

const StateNote = ({ share: { state, expiresAt } }: { share: Share }) => {
  if (state === "active") return expiresAt && ` · Until ${formatTime(expiresAt)}`;
  return <strong> · {state === "suspended" ? "Suspended" : "Expired"}</strong>;
};

const Shares = () => {
  const [editing, setEditing] = useState<Share>();
  const [revoking, setRevoking] = useState<Share>();
  const shares = usePaged(["shares"], (api, { cursor }) =>
    bodyOf(api.v1.shares.$get({ query: { cursor } })),
  );
  const revoke = useWrite((api, id: string) => api.v1.shares[":id"].$delete({ param: { id } }));
  return (
    <section className="card panel">
      <ul className="rows" aria-label="Shares">
        {shares.data?.items.map((share) => (
          <li key={share.id}>
            <span>
              <Link to={filterOf(share.q, "newest")}>
                <bdi>{share.title}</bdi>
              </Link>
              <small>
                <code>{share.q}</code> · By{" "}
                <bdi>{share.maker?.username ?? "a deleted account"}</bdi>
                <StateNote share={share} />
              </small>
            </span>
            <button
              type="button"
              aria-label={`${editActionOf(share)} ${share.title}`}
              onClick={() => setEditing(share)}
            >
              {editActionOf(share)}
            </button>
            <button
              type="button"
              aria-label={`Revoke ${share.title}`}
              onClick={() => setRevoking(share)}
            >
              Revoke
            </button>
          </li>
        ))}
      </ul>
      <ListEnd
        list={shares}
        empty="Nothing is shared. Search the library or pick a tag, then choose Share."
      />
      {shares.data?.items[0] && (
        <p className="hint">
          A link is shown only when it is made. If you have lost one, share its search again.
        </p>
      )}
      {shares.data?.items.some(({ state }) => state === "suspended") && (
        <p className="hint">
          A link stops working when its maker's password is reset, or they are disabled or no longer
          an owner.
        </p>
      )}
      {editing && <EditDialog share={editing} onClose={() => setEditing(undefined)} />}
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
