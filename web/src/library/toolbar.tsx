import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import { Options } from "../components/form.tsx";
import { IconButton } from "../components/icon-button.tsx";
import { Link } from "../components/link.tsx";
import { ShareButton } from "../features/shares/share-button.tsx";
import { goTo } from "../location.ts";
import { type Filter, isFiltered, isOrder, ORDERS, toggled } from "../search/filter.ts";
import { PinButton } from "../sidebar/pin-button.tsx";
import { ArchivedMatches } from "./archived-matches.tsx";
import { Keys } from "./keys.tsx";

type Props = {
  /** The filter whose results are shown. */
  filter: Filter;
  status: string;
  isCompact: boolean;
  onCompact: (isCompact: boolean) => void;
};

export const Toolbar = ({ filter, status, isCompact, onCompact }: Props): ReactNode => {
  const { canWrite, isOwned } = useLoggedIn().library;
  return (
    <div className="toolbar">
      <span className="amounts">
        <span role="status">{status}</span>
        <ArchivedMatches filter={filter} />
      </span>
      <div className="chips">
        {filter.tag.map((tag) => (
          <Link
            key={tag}
            className="chip removable"
            to={toggled(filter, tag)}
            aria-label={`Stop filtering by ${tag}`}
          >
            <bdi>{tag}</bdi>
          </Link>
        ))}
      </div>
      <div className="tools">
        {isFiltered(filter) && canWrite && <PinButton filter={filter} />}
        {isFiltered(filter) && isOwned && <ShareButton filter={filter} />}
        <select
          aria-label="Sort"
          value={filter.order}
          onChange={({ target: { value } }) => isOrder(value) && goTo({ ...filter, order: value })}
        >
          <Options labels={ORDERS} />
        </select>
        <IconButton
          icon="compact"
          title="Compact list"
          aria-pressed={isCompact}
          onClick={() => onCompact(!isCompact)}
        />
        <Keys />
      </div>
    </div>
  );
};
