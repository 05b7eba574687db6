import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Answer, type Api, bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { LARGEST_PAGE, useWrite } from "../api/queries.ts";
import { FormDialog } from "../components/dialog.tsx";
import { Choice, Field, type FieldReader } from "../components/form.tsx";
import { Icon } from "../components/icon.tsx";
import { IconButton } from "../components/icon-button.tsx";
import { Link } from "../components/link.tsx";
import { ErrorText } from "../components/states.tsx";
import { useToast } from "../components/toasts.tsx";
import { type Filter, filterOf, isOrder, isSameSearch, ORDERS } from "../search/filter.ts";

type Pinned = Answer<Api["v1"]["searches"]["$post"]>;

const EditDialog = ({ pinned, onClose }: { pinned: Pinned; onClose: () => void }) => {
  const { id, name, q, order, loose } = pinned;
  const toast = useToast();
  const save = useWrite((api, field: FieldReader) => {
    const chosen = field("order");
    const json = {
      name: field("name"),
      // An unchanged query is not sent, since a tag in it may have been renamed meanwhile.
      q: field("q") === q ? undefined : field("q"),
      order: isOrder(chosen) ? chosen : order,
    };
    return api.v1.searches[":id"].$patch({ param: { id }, json });
  });
  const unpin = useWrite(async (api) => {
    await api.v1.searches[":id"].$delete({ param: { id } });
    const undo = () => api.v1.searches.$post({ json: { name, q, order, loose } });
    toast({ text: `Unpinned “${name}”.`, undo });
    onClose();
  });
  return (
    <FormDialog title="Pinned search" action="Save" onSubmit={save.mutateAsync} onClose={onClose}>
      <Field label="Name" name="name" autoComplete="off" defaultValue={name} />
      <Field label="Search for" name="q" autoComplete="off" defaultValue={q} required={false} />
      <Choice label="Order" name="order" options={ORDERS} defaultValue={order} />
      <p>
        <button type="button" className="danger" onClick={() => unpin.mutate()}>
          Unpin
        </button>
      </p>
      <ErrorText error={unpin.error} />
    </FormDialog>
  );
};

export const PinnedSearches = ({ filter }: { filter: Filter }): ReactNode => {
  const { api, library } = useLoggedIn();
  const [editing, setEditing] = useState<Pinned>();
  const { data } = useQuery({
    queryKey: [library.id, "pinned"],
    queryFn: () => bodyOf(api.v1.searches.$get({ query: { limit: LARGEST_PAGE } })),
  });
  return (
    <>
      {data?.items.map((pinned) => {
        const to = filterOf(pinned.q, pinned.order);
        return (
          <div key={pinned.id} className="pinned">
            <Link to={to} title={pinned.q} aria-current={isSameSearch(filter, to)}>
              <Icon name="pin" /> <bdi>{pinned.name}</bdi>
            </Link>
            {library.canWrite && (
              <IconButton
                icon="edit"
                title="Change or unpin"
                aria-label={`Change or unpin ${pinned.name}`}
                onClick={() => setEditing(pinned)}
              />
            )}
          </div>
        );
      })}
      {editing && <EditDialog pinned={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
};
