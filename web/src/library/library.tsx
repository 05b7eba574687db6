import { type ReactNode, useMemo, useRef, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import type { Filter } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { Link } from "../components/link.tsx";
import { Failure, Loading } from "../components/states.tsx";
import { countOf } from "../format.ts";
import { fillSlot } from "../slices.tsx";
import { ContentCard } from "./content-card.tsx";
import { blankDraft, type Drafts, NEW, useDrafts } from "./drafts.ts";
import { Editor } from "./editor.tsx";
import { EndlessList } from "./endless-list.tsx";
import { SearchBox } from "./search-box.tsx";
import { SelectionBar } from "./selection-bar.tsx";
import { TagList, toggled } from "./tag-list.tsx";
import { useContents } from "./use-contents.ts";
import { useDelete } from "./use-delete.ts";

const NONE: Content[] = [];

/** The editor for a new content, and for unsaved edits whose content is no longer in the list. */
const Editors = ({ drafts, listed }: { drafts: Drafts; listed: Content[] }) => {
  const strays = Object.keys(drafts.bySlot).filter(
    (slot) => slot !== NEW && !listed.some(({ id }) => id === slot),
  );
  return [NEW, ...strays].map((slot) => (
    <Editor
      key={slot}
      draft={drafts.bySlot[slot] ?? blankDraft()}
      onChange={(draft) => drafts.set(slot, draft)}
      onDone={() => drafts.set(slot, undefined)}
    />
  ));
};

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
  const { contents, shown, fault } = useContents(filter);
  const { items = NONE, total } = contents.data ?? {};
  const { canWrite } = useLoggedIn().library;
  const drafts = useDrafts();
  const remove = useDelete();

  // Only what the list holds counts as selected, so nothing out of sight is changed.
  const [picked, setPicked] = useState<ReadonlySet<string>>(new Set());
  const selected = useMemo(() => items.filter(({ id }) => picked.has(id)), [items, picked]);
  const select = (some: Content[]) => setPicked(new Set(some.map(({ id }) => id)));
  const lastPicked = useRef(0);
  const toggle = (content: Content, index: number, extendsRange: boolean) => {
    const from = extendsRange ? lastPicked.current : index;
    const range = items.slice(Math.min(from, index), Math.max(from, index) + 1);
    lastPicked.current = index;
    select(
      picked.has(content.id)
        ? selected.filter((one) => !range.includes(one))
        : [...selected, ...range],
    );
  };

  const canReadMore = contents.hasNextPage && !contents.isFetching && !contents.error;

  return (
    <div className="library">
      <h1 className="unseen">Library</h1>
      <SearchBox filter={filter} fault={fault}>
        {fillSlot(({ SearchAction }) => SearchAction, { filter: shown })}
      </SearchBox>
      <TagList filter={shown} />
      <div className="results" id="results" tabIndex={-1}>
        {canWrite ? (
          <Editors drafts={drafts} listed={items} />
        ) : (
          <p className="notice">You can read this library, but not change it.</p>
        )}
        <div className="summary">
          <span role="status">{total ? countOf(total, "content") : ""}</span>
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
        {canWrite && (
          <SelectionBar
            selected={selected}
            loaded={items}
            onSelect={select}
            onDelete={() => remove(selected)}
          />
        )}
        {items.length > 0 && (
          <EndlessList
            label="Contents"
            items={items}
            readMore={canReadMore ? contents.fetchNextPage : undefined}
          >
            {(content, index) => (
              <ContentCard
                content={content}
                filter={filter}
                drafts={drafts}
                isSelected={canWrite && picked.has(content.id)}
                onSelect={(extendsRange) => toggle(content, index, extendsRange)}
                onDelete={() => remove([content])}
              />
            )}
          </EndlessList>
        )}
        {contents.error && <Failure error={contents.error} onRetry={contents.refetch} />}
        {(contents.isPending || contents.isFetchingNextPage) && <Loading />}
        {total === 0 && (
          <Empty canWrite={canWrite} isFiltered={shown.q !== "" || shown.tag.length > 0} />
        )}
      </div>
    </div>
  );
};
