import { type ReactNode, useEffect, useMemo, useState } from "react";
import type { Filter } from "../api/queries.ts";
import { LARGEST_TAG_PAGE, useFoundTags } from "../api/tags.ts";
import { Link } from "../components/link.tsx";
import { ListEnd } from "../components/states.tsx";
import { formatNumber, hasTag } from "../format.ts";
import { goTo } from "../location.ts";
import { hasFamily, toggledFamily } from "./tag-terms.ts";
import { parentIn, rowsOf, type TagNode, treeOf } from "./tag-tree.ts";
import "../styles/tags.css";

const BRANCHES_AT_ONCE = 40;

/** The filter with a tag added, or taken off if it has it. */
export const toggled = ({ tag, q }: Filter, name: string): Filter => ({
  tag: hasTag(tag, name) ? tag.filter((other) => !hasTag([name], other)) : [...tag, name],
  q,
});

const afterPicking = (filter: Filter, { name, children }: TagNode): Filter =>
  hasFamily(filter, name) || (children.length > 0 && !hasTag(filter.tag, name))
    ? toggledFamily(filter, name)
    : toggled(filter, name);

/** The tags of the contents that match, so that each pick narrows what is left. */
export const TagList = ({ filter }: { filter: Filter }): ReactNode => {
  const [text, setText] = useState("");
  const [isEntered, setEntered] = useState(false);
  const [branches, setBranches] = useState(BRANCHES_AT_ONCE);
  const [opened, setOpened] = useState<ReadonlyMap<string, boolean>>(new Map());
  const tags = useFoundTags({ ...filter, contains: text, limit: LARGEST_TAG_PAGE });
  const tree = useMemo(() => treeOf(tags.data?.items ?? []), [tags.data]);

  const isPicked = (name: string) => hasTag(filter.tag, name) || hasFamily(filter, name);
  const isOpen = ({ name, children }: TagNode): boolean =>
    text !== "" ||
    (opened.get(name) ??
      (hasFamily(filter, name) ||
        filter.tag.some((tag) => parentIn(tag, name)) ||
        children.some(isOpen)));
  const rows = rowsOf(tree.slice(0, branches), isOpen);

  const type = (typed: string) => {
    setText(typed);
    setEntered(false);
  };

  // Enter waits for the answer to what was typed, and never picks from an older one.
  useEffect(() => {
    if (!isEntered || tags.isPlaceholderData || tags.isPending) return;
    setEntered(false);
    const free = rows.filter(({ name }) => !isPicked(name));
    const best =
      free.find(({ name }) => hasTag([name], text.trim())) ?? free.find(({ count }) => count);
    if (!best) return;
    setText("");
    goTo(afterPicking(filter, best));
  });

  return (
    <nav className="tag-list" aria-label="Filter by tag">
      <a className="skip" href="#results">
        Skip the tags
      </a>
      <input
        type="search"
        aria-label="Find a tag"
        placeholder="Find a tag"
        autoCapitalize="none"
        value={text}
        onChange={({ target }) => type(target.value)}
        onKeyDown={({ key, nativeEvent }) => {
          if (key === "Enter" && !nativeEvent.isComposing) setEntered(text.trim() !== "");
        }}
      />
      {rows.map((row) => (
        <div key={row.name} className="tag-row" data-depth={Math.min(row.depth, 3)}>
          <Link
            to={afterPicking(filter, row)}
            title={row.name}
            aria-current={isPicked(row.name)}
            onClickCapture={() => type("")}
          >
            <bdi>{row.label}</bdi>{" "}
            {row.children.length === 0 && (
              <span className="count">{formatNumber(row.count ?? 0)}</span>
            )}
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
