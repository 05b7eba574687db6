import { type ReactNode, useState } from "react";
import { UNREAD } from "../../../src/domain/links/reading-state.ts";
import { hasTag } from "../compare.ts";
import { Link } from "../components/link.tsx";
import { type Filter, toggled } from "../search/filter.ts";

const PREVIEW_TAGS = 12;

/** Leaves out `unread`, which the card shows by its dot. */
export const CardTags = ({ tags, filter }: { tags: string[]; filter: Filter }): ReactNode => {
  const [isExpanded, setExpanded] = useState(false);
  const listed = tags.filter((tag) => !hasTag([UNREAD], tag));
  return (
    <div className="chips">
      {listed.slice(0, isExpanded ? undefined : PREVIEW_TAGS).map((tag) => (
        <Link
          key={tag}
          className="chip"
          to={toggled(filter, tag)}
          aria-current={hasTag(filter.tag, tag)}
        >
          <bdi>{tag}</bdi>
        </Link>
      ))}
      {listed.length > PREVIEW_TAGS && (
        <button type="button" className="quiet" onClick={() => setExpanded(!isExpanded)}>
          {isExpanded ? "Fewer tags" : "All tags"}
        </button>
      )}
    </div>
  );
};
