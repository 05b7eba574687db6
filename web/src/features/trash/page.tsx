import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { LARGEST_PAGE, usePaged, useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { ListEnd } from "../../components/states.tsx";
import { Usage } from "../../components/usage.tsx";
import { Deletion } from "./deletion.tsx";
import { type Entry, nameOf } from "./entry.tsx";
import { RestoreButton } from "./restore-button.tsx";

const Trash = () => {
  const { name, canWrite } = useLoggedIn().library;
  const [deleting, setDeleting] = useState<Entry | "all">();
  const trash = usePaged(["trash"], (api, { cursor }) =>
    bodyOf(api.v1.trash.$get({ query: { cursor, limit: LARGEST_PAGE } })),
  );
  const drop = useWrite((api, id: string) => api.v1.trash[":id"].$delete({ param: { id } }));
  const empty = useWrite((api) => api.v1.trash.$delete({}));
  const entries = trash.data?.items ?? [];
  const deletions = [...Map.groupBy(entries, ({ deletedAt }) => deletedAt)];
  const dialog = { isDangerous: true, onClose: () => setDeleting(undefined) };

  return (
    <section className="card panel">
      <p className="hint">What you delete stays here for 30 days.</p>
      <Usage />
      {canWrite && entries.length > 0 && (
        <div className="buttons">
          <RestoreButton wanted={{ all: true }}>Restore all</RestoreButton>
          <button type="button" onClick={() => setDeleting("all")}>
            Empty the trash
          </button>
        </div>
      )}
      {deletions.map(([deletedAt, some], index) => (
        <Deletion
          key={deletedAt}
          deletedAt={deletedAt}
          entries={some}
          isPartial={trash.hasNextPage && index === deletions.length - 1}
          onDrop={setDeleting}
        />
      ))}
      <ListEnd list={trash} empty="The trash is empty." />
      {deleting === "all" && (
        <FormDialog
          title="Empty the trash?"
          action="Delete for good"
          onSubmit={() => empty.mutateAsync()}
          {...dialog}
        >
          <p>
            Nothing in the trash of <bdi>{name}</bdi> can be restored after this.
          </p>
        </FormDialog>
      )}
      {deleting && deleting !== "all" && (
        <FormDialog
          title={`Delete “${nameOf(deleting)}” for good?`}
          action="Delete for good"
          onSubmit={() => drop.mutateAsync(deleting.id)}
          {...dialog}
        >
          <p>It can’t be restored after this.</p>
        </FormDialog>
      )}
    </section>
  );
};

const TrashPage = (): ReactNode => {
  const { name } = useLoggedIn().library;
  return (
    <div className="page">
      <h1>
        Trash{" "}
        <span className="hint">
          of <bdi>{name}</bdi>
        </span>
      </h1>
      <Trash />
    </div>
  );
};

export default TrashPage;
