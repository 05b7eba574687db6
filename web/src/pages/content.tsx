import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useSyncExternalStore } from "react";
import { bodyOf, isStatus } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { Link } from "../components/link.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { ContentCard } from "../library/content-card.tsx";
import { useDrafts } from "../library/drafts.ts";
import { useDelete } from "../library/use-delete.ts";
import { subscribeToUrl } from "../location.ts";

const NO_FILTER = { tag: [], q: "" };
// The route takes this parameter, but its type leaves it out.
const WITH_LINKS: object = { query: { links: "true" } };
const ID_FORM = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const Absent = ({ title, children }: { title: string; children: ReactNode }) => (
  <div className="state" role="status">
    <h2>{title}</h2>
    <p>{children}</p>
  </div>
);

const OneContent = ({ id }: { id: string }) => {
  const { api, library } = useLoggedIn();
  const drafts = useDrafts();
  const remove = useDelete();
  const { data, error, refetch } = useQuery({
    queryKey: [library.id, "content", id],
    queryFn: () =>
      bodyOf(api.v1.contents[":id"].$get({ param: { id }, header: {}, ...WITH_LINKS })).catch(
        (failure: unknown) => {
          if (isStatus(failure, 404)) return null;
          throw failure;
        },
      ),
  });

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
