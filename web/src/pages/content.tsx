import { type ReactNode, useState } from "react";
import { Link } from "../components/link.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { useDrafts } from "../editor/drafts.ts";
import { ContentCard } from "../library/content-card.tsx";
import { useActions } from "../library/use-actions.ts";
import { useContent } from "../library/use-content.ts";
import { NO_FILTER } from "../search/filter.ts";

const ID_FORM = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const Absent = ({ title, children }: { title: string; children: ReactNode }) => (
  <div className="state" role="status">
    <h2>{title}</h2>
    <p>{children}</p>
  </div>
);

const OneContent = ({ id }: { id: string }) => {
  const drafts = useDrafts();
  const actions = useActions(NO_FILTER, (_, write) => write());
  const { data: current, error, refetch } = useContent(id);
  const [lastSeen, setLastSeen] = useState(current);
  if (current && current !== lastSeen) setLastSeen(current);
  // An open editor stays when its content is deleted elsewhere.
  const data = current === null && drafts.bySlot[id] ? (lastSeen ?? null) : current;

  if (data === undefined) return error ? <Failure error={error} onRetry={refetch} /> : <Loading />;
  if (data === null) {
    return (
      <Absent title="No such item">
        It was deleted, or is not in this library.
        {drafts.bySlot[id] && " Your unsaved edit is kept at the top of the library."}
      </Absent>
    );
  }
  return (
    <div className="card">
      <ContentCard content={data} filter={NO_FILTER} drafts={drafts} actions={actions} />
    </div>
  );
};

/** The one content that `?content=ID` names. */
export const ContentPage = ({ id }: { id: string }): ReactNode => (
  <div className="page">
    <h1 className="visually-hidden">Item</h1>
    <p>
      <Link to={{}}>Show the whole library</Link>
    </p>
    {ID_FORM.test(id) ? (
      <OneContent key={id} id={id} />
    ) : (
      <Absent title="This is not an item's address">Check that the whole link was copied.</Absent>
    )}
  </div>
);
