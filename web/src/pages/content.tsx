import { type ReactNode, useState, useSyncExternalStore } from "react";
import { Link } from "../components/link.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { ContentCard } from "../library/content-card.tsx";
import { useDrafts } from "../library/drafts.ts";
import { useContent } from "../library/use-content.ts";
import { useDelete } from "../library/use-delete.ts";
import { subscribeToUrl } from "../location.ts";

const NO_FILTER = { tag: [], q: "" };
const ID_FORM = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const Absent = ({ title, children }: { title: string; children: ReactNode }) => (
  <div className="state" role="status">
    <h2>{title}</h2>
    <p>{children}</p>
  </div>
);

const OneContent = ({ id }: { id: string }) => {
  const drafts = useDrafts();
  const remove = useDelete();
  const { data: current, error, refetch } = useContent(id);
  const [lastSeen, setLastSeen] = useState(current);
  if (current && current !== lastSeen) setLastSeen(current);
  // An open editor stays when its content is deleted elsewhere.
  const data = current === null && drafts.bySlot[id] ? (lastSeen ?? null) : current;

  if (data === undefined) return error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
  if (data === null) {
    return (
      <Absent title="No such content">
        It was deleted, or is not in this library.
        {drafts.bySlot[id] && " Your unsaved edit is kept at the top of the library."}
      </Absent>
    );
  }
  // Without this link the card has no checkbox, and alone it has nothing to be selected from.
  const { patchContent: _, ...links } = data.links ?? {};
  return (
    <ContentCard
      content={{ ...data, links }}
      filter={NO_FILTER}
      drafts={drafts}
      isSelected={false}
      onSelect={() => {}}
      onDelete={() => remove([data])}
    />
  );
};

const idInUrl = () => new URLSearchParams(location.search).get("content");

/** The content that `?content=ID` names, or the children if the address names none. */
export const ContentOr = ({ children }: { children: ReactNode }): ReactNode => {
  const id = useSyncExternalStore(subscribeToUrl, idInUrl)?.trim().toLowerCase();
  if (id === undefined) return children;
  return (
    <div className="page">
      <h1 className="unseen">Content</h1>
      <p>
        <Link to={{}}>Show the whole library</Link>
      </p>
      {ID_FORM.test(id) ? (
        <OneContent key={id} id={id} />
      ) : (
        <Absent title="This is not a content's address">
          Its id is malformed. Check that the whole link was copied.
        </Absent>
      )}
    </div>
  );
};
