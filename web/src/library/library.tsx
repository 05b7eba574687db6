import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { Filter } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { Link } from "../components/link.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { countOf } from "../format.ts";
import { fillSlot } from "../slots.tsx";
import { passFocusOn } from "./card-focus.ts";
import { Composer } from "./composer.tsx";
import { ContentCard } from "./content-card.tsx";
import { type Drafts, NEW, useDrafts } from "./drafts.ts";
import { Editor } from "./editor.tsx";
import { EndlessList } from "./endless-list.tsx";
import { Keys } from "./keys.tsx";
import { SearchBox } from "./search-box.tsx";
import { SelectionBar } from "./selection-bar.tsx";
import { ReadOnlyNotice } from "./stranded-drafts.tsx";
import { TagList, toggled } from "./tag-list.tsx";
import { useContents } from "./use-contents.ts";
import { useLeaving } from "./use-leaving.ts";
import { useRows } from "./use-rows.ts";
import { useSelection } from "./use-selection.ts";

/** The editor for a new content, and one for each draft that has no row in the list. */
const Editors = ({ drafts, listed }: { drafts: Drafts; listed: Content[] }) => (
  <>
    <Composer />
    {Object.entries(drafts.bySlot)
      .filter(([slot]) => slot !== NEW && !listed.some(({ id }) => id === slot))
      .map(([slot, draft]) => (
        <Editor key={slot} slot={slot} draft={draft} />
      ))}
  </>
);

const Empty = ({ isFiltered, canWrite }: { isFiltered: boolean; canWrite: boolean }) => (
  <div className="state">
    <h2>{isFiltered ? "Nothing matches" : "Nothing here yet"}</h2>
    {isFiltered ? (
      <Link to={{}}>Show everything</Link>
    ) : (
      canWrite && (
        <p>
          Write your first note above, or{" "}
          <Link to={{ view: "transfer" }}>import your bookmarks</Link>.
        </p>
      )
    )}
  </div>
);

export const Library = ({ filter }: { filter: Filter }): ReactNode => {
  const found = useContents(filter);
  const { contents, need, shown, fault } = found;
  const { staying: items, remove } = useLeaving(found);
  const isOutdated = contents.isPlaceholderData;
  const total = isOutdated ? undefined : contents.data?.total;
  const isWhole = contents.data?.nextCursor === null;
  const selection = useSelection(fault ? shown : filter, items, total ?? 0);
  const { canWrite } = useLoggedIn().library;
  const drafts = useDrafts();
  const rows = useRows(items, canWrite && !isOutdated ? shown : undefined, drafts);

  return (
    <div className="library">
      <h1 className="unseen">Library</h1>
      <SearchBox filter={filter} fault={fault}>
        {fillSlot(({ SearchAction }) => SearchAction, { filter: shown })}
      </SearchBox>
      <TagList filter={shown} />
      <div className="results" id="results" tabIndex={-1}>
        {canWrite ? <Editors drafts={drafts} listed={rows} /> : <ReadOnlyNotice />}
        <div className="summary">
          <span role="status">
            {isOutdated ? "Loading…" : total ? countOf(total, "content") : ""}
          </span>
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
          <Keys />
        </div>
        {canWrite && <SelectionBar selection={selection} onDelete={remove} />}
        {rows.length > 0 && (
          <EndlessList
            label="Contents"
            items={rows}
            isWhole={isWhole}
            isOutdated={isOutdated}
            onNeed={need}
          >
            {(content) => (
              <ContentCard
                content={content}
                filter={filter}
                drafts={drafts}
                isSelected={canWrite && selection.has(content)}
                onSelect={(extendsRange) => selection.toggle(items.indexOf(content), extendsRange)}
                onDelete={() => {
                  passFocusOn();
                  void remove([content]);
                }}
              />
            )}
          </EndlessList>
        )}
        {contents.error && <Failure error={contents.error} onRetry={contents.refetch} />}
        {(contents.isPending || (contents.isFetching && !isWhole && !isOutdated)) && <Loading />}
        {total === 0 && (
          <Empty canWrite={canWrite} isFiltered={shown.q !== "" || shown.tag.length > 0} />
        )}
      </div>
    </div>
  );
};
