import type { ReactNode } from "react";
import { ARCHIVED, UNREAD } from "../../../src/domain/links/reading-state.ts";
import { useLoggedIn } from "../api/context.ts";
import { Link } from "../components/link.tsx";
import { type Filter, isFiltered } from "../search/filter.ts";

const headingOf = ({ tag, q }: Filter) => {
  if (q === "" && tag.join() === UNREAD) return "Nothing left to read";
  return q === "" && tag.join() === ARCHIVED ? "The archive is empty" : "Nothing matches";
};

export const Empty = ({ filter }: { filter: Filter }): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  return isFiltered(filter) ? (
    <div className="state">
      <h2>{headingOf(filter)}</h2>
      <Link to={{}}>Show everything</Link>
    </div>
  ) : (
    <div className="state">
      <h2>Nothing here yet</h2>
      {canWrite && (
        <p>
          Paste your first link above, or{" "}
          <Link to={{ view: "transfer" }}>import your bookmarks</Link>.
        </p>
      )}
    </div>
  );
};
