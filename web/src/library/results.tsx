import { type ReactNode, useMemo } from "react";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import { patternOf, SearchedPattern } from "../components/highlighted.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { NearlyFullNotice } from "../components/usage.tsx";
import { Composer } from "../editor/composer.tsx";
import { type Drafts, NEW, useDrafts } from "../editor/drafts.ts";
import { Editor } from "../editor/editor.tsx";
import { ReadOnlyNotice } from "../editor/stranded-drafts.tsx";
import { countOf } from "../format.ts";
import type { Filter } from "../search/filter.ts";
import { searchedWords } from "../search/terms.ts";
import { ContentCard } from "./content-card.tsx";
import { Empty } from "./empty.tsx";
import { EndlessList } from "./endless-list.tsx";
import { SelectionBar } from "./selection-bar.tsx";
import { Toolbar } from "./toolbar.tsx";
import { useActions } from "./use-actions.ts";
import { useCompact } from "./use-compact.ts";
import { useOptimisticRemoval } from "./use-optimistic-removal.ts";
import type { Found } from "./use-results.ts";
import { useRows } from "./use-rows.ts";
import { useSelection } from "./use-selection.ts";

/** The editor for a new content, and one for each draft that has no row in the list. */
const Editors = ({ drafts, listed }: { drafts: Drafts; listed: Content[] }) => (
  <>
    <NearlyFullNotice />
    <Composer />
    {Object.entries(drafts.bySlot)
      .filter(([slot]) => slot !== NEW && !listed.some(({ id }) => id === slot))
      .map(([slot, draft]) => (
        <Editor key={slot} slot={slot} draft={draft} />
      ))}
  </>
);

export const Results = ({ filter, found }: { filter: Filter; found: Found }): ReactNode => {
  const { contents, loadSpan, shown, fault } = found;
  const { visible: items, hideDuring } = useOptimisticRemoval(found);
  const actions = useActions(shown, hideDuring);
  const isOutdated = contents.isPlaceholderData;
  const total = isOutdated ? undefined : contents.data?.total;
  const isComplete = contents.data?.nextCursor === null;
  const selection = useSelection(fault ? shown : filter, items, total ?? 0);
  const { canWrite } = useLoggedIn().library;
  const drafts = useDrafts();
  const rows = useRows(items, canWrite && !isOutdated ? shown : undefined, drafts);
  const pattern = useMemo(() => patternOf(searchedWords(shown.q)), [shown.q]);
  const [isCompact, setCompact] = useCompact();
  const amount = total ? countOf(total, "item") : "";

  return (
    <div className="results" id="results" tabIndex={-1} data-compact={isCompact}>
      {canWrite ? <Editors drafts={drafts} listed={rows} /> : <ReadOnlyNotice />}
      <Toolbar
        filter={shown}
        status={isOutdated ? "Loading…" : amount}
        isCompact={isCompact}
        onCompact={setCompact}
      />
      {canWrite && <SelectionBar selection={selection} actions={actions} />}
      {rows.length > 0 && (
        <SearchedPattern value={pattern}>
          <EndlessList
            label="Items"
            items={rows}
            isComplete={isComplete}
            isOutdated={isOutdated}
            onSpanChange={loadSpan}
          >
            {(content) => (
              <ContentCard
                content={content}
                filter={filter}
                drafts={drafts}
                actions={actions}
                selecting={{
                  isSelected: canWrite && selection.has(content),
                  onSelect: (isRange) => selection.toggle(items.indexOf(content), isRange),
                }}
              />
            )}
          </EndlessList>
        </SearchedPattern>
      )}
      {contents.error && <Failure error={contents.error} onRetry={contents.refetch} />}
      {(contents.isPending || (contents.isFetching && !isComplete && !isOutdated)) && <Loading />}
      {total === 0 && <Empty filter={shown} />}
    </div>
  );
};
