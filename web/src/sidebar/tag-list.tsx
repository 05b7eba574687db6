import { type ReactNode, useEffect, useMemo, useState } from "react";
import { LARGEST_PAGE } from "../api/queries.ts";
import { useFoundTags } from "../api/tags.ts";
import { hasTag } from "../compare.ts";
import { Link } from "../components/link.tsx";
import { ListEnd } from "../components/states.tsx";
import { formatNumber } from "../format.ts";
import { focusResults } from "../library/card-focus.ts";
import { goTo } from "../location.ts";
import { type Filter, queryOf, toggled } from "../search/filter.ts";
import { largestCountIn, parentIn, rowsOf, type TagNode, treeOf } from "./tag-tree.ts";

const BRANCHES_AT_ONCE = 40;

/** The server counts each tag alone, so a parent shows a lower bound, such as "12+". */
const amountOf = (node: TagNode): string =>
  `${formatNumber(largestCountIn(node))}${node.children.length > 0 ? "+" : ""}`;

/** Lists the tags of the contents that match the filter, so that each pick narrows the list. */
export const TagList = ({ filter }: { filter: Filter }): ReactNode => {
  const [text, setText] = useState("");
  const [isEnterPending, setEnterPending] = useState(false);
  const [branches, setBranches] = useState(BRANCHES_AT_ONCE);
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const tags = useFoundTags({ q: queryOf(filter), contains: text, limit: LARGEST_PAGE });
  const tree = useMemo(() => treeOf(tags.data?.items ?? []), [tags.data]);

  const isPicked = (name: string) => hasTag(filter.tag, name);
  const isOpen = ({ name, children }: TagNode): boolean =>
    text !== "" ||
    (opened.get(name) ??
      (isPicked(name) || filter.tag.some((tag) => parentIn(tag, name)) || children.some(isOpen)));
  const rows = rowsOf(tree.slice(0, branches), isOpen);

  const type = (typed: string) => {
    setText(typed);
    setEnterPending(false);
  };

  // Enter picks the best match, but only once the tags for the typed text have arrived.
  useEffect(() => {
    if (!isEnterPending || tags.isPlaceholderData || tags.isPending) return;
    setEnterPending(false);
    const free = rows.filter(({ name }) => !isPicked(name));
    const best =
      free.find(({ name }) => hasTag([name], text.trim())) ?? free.find(({ count }) => count);
    if (!best) return;
    setText("");
    goTo(toggled(filter, best.name));
  });

  return (
    <nav className="tag-list" aria-label="Filter by tag">
      <input
        type="search"
        aria-label="Find a tag"
        placeholder="Find a tag"
        autoCapitalize="none"
        value={text}
        onChange={({ target }) => type(target.value)}
        onKeyDown={({ key, nativeEvent }) => {
          if (key === "Enter" && !nativeEvent.isComposing) setEnterPending(text.trim() !== "");
          if (key === "Escape" && !nativeEvent.isComposing) focusResults();
        }}
      />
      {rows.map((row) => (
        <div key={row.name} className="tag-row" data-depth={Math.min(row.depth, 3)}>
          <Link
            to={toggled(filter, row.name)}
            title={row.name}
            aria-current={isPicked(row.name)}
            onClickCapture={() => type("")}
          >
            <bdi>{row.label}</bdi> <span className="count">{amountOf(row)}</span>
          </Link>
          {row.children.length > 0 && text === "" && (
            <button
              type="button"
              className="quiet"
              aria-label={`Tags under ${row.name}`}
              aria-expanded={isOpen(row)}
              onClick={() => setOpened(new Map(opened).set(row.name, !isOpen(row)))}
            />
          )}
        </div>
      ))}
      {tree.length > branches ? (
        <button type="button" className="quiet" onClick={() => setBranches(branches * 2)}>
          Show more
        </button>
      ) : (
        <ListEnd list={tags} empty="No tags here." />
      )}
    </nav>
  );
};
