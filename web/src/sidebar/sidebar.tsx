import type { ReactNode } from "react";
import { ARCHIVED, UNREAD } from "../../../src/domain/links/reading-state.ts";
import { Icon, type IconName } from "../components/icon.tsx";
import { Link } from "../components/link.tsx";
import { type Filter, isSameSearch } from "../search/filter.ts";
import { PinnedSearches } from "./pinned-searches.tsx";
import { TagList } from "./tag-list.tsx";

const VIEWS: { label: string; icon: IconName; tag: string[]; q: string }[] = [
  { label: "Everything", icon: "everything", tag: [], q: "" },
  { label: "Unread", icon: "unread", tag: [UNREAD], q: "" },
  { label: "Archive", icon: "archive", tag: [ARCHIVED], q: "" },
  { label: "Untagged", icon: "tag", tag: [], q: "is:untagged" },
];

export const Sidebar = ({ filter }: { filter: Filter }): ReactNode => (
  <div className="sidebar" tabIndex={-1}>
    <a className="skip" href="#results">
      Skip the tags
    </a>
    <nav aria-label="Views">
      {VIEWS.map(({ label, icon, tag, q }) => (
        <Link
          key={label}
          to={{ ...filter, tag, q }}
          aria-current={isSameSearch(filter, { tag, q })}
        >
          <Icon name={icon} /> {label}
        </Link>
      ))}
      <Link to={{ view: "duplicates" }}>
        <Icon name="duplicates" /> Duplicates
      </Link>
      <PinnedSearches filter={filter} />
    </nav>
    <TagList filter={filter} />
  </div>
);
