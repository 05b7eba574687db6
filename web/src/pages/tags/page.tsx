import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { useLoggedIn } from "../../api/context.ts";
import { LARGEST_PAGE } from "../../api/queries.ts";
import { useFoundTags } from "../../api/tags.ts";
import { Link } from "../../components/link.tsx";
import { ListEnd } from "../../components/states.tsx";
import { countOf } from "../../format.ts";
import { goTo, usePlace } from "../../location.ts";
import { rowsOf, type TagNode, treeOf } from "../../sidebar/tag-tree.ts";
import { RemoveDialog } from "./remove-dialog.tsx";
import { RenameDialog } from "./rename-dialog.tsx";

const summaryOf = ({ count, children }: TagNode): string =>
  [count && countOf(count, "item"), children.length && `${countOf(children.length, "tag")} below`]
    .filter(Boolean)
    .join(", ");

export const TagsPage = (): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const { q } = usePlace();
  const [open, setOpen] = useState<{ action: string; tag: TagNode }>();
  const tags = useFoundTags({ contains: q, limit: LARGEST_PAGE });
  const rows = useMemo(() => rowsOf(treeOf(tags.data?.items ?? []), () => true), [tags.data]);

  // Renaming or removing a tag removes the focused button. The focus then goes to the renamed row,
  // or else to the list.
  const list = useRef<HTMLUListElement>(null);
  const lastChanged = useRef<string>(undefined);
  useEffect(() => {
    if (open || lastChanged.current === undefined) return;
    if (document.activeElement !== document.body && document.activeElement !== list.current) return;
    const row = list.current?.children[rows.findIndex(({ name }) => name === lastChanged.current)];
    (row?.querySelector("button") ?? list.current)?.focus({ preventScroll: !row });
  }, [open, rows]);

  const actionButton = (action: string, tag: TagNode) => (
    <button
      type="button"
      className="quiet"
      aria-label={`${action} ${tag.name}`}
      onClick={() => {
        lastChanged.current = tag.name;
        setOpen({ action, tag });
      }}
    >
      {action}
    </button>
  );
  const close = () => setOpen(undefined);

  return (
    <div className="page">
      <h1>Tags</h1>
      <section className="card panel">
        <input
          type="search"
          aria-label="Find a tag"
          placeholder="Find a tag"
          value={q}
          onChange={({ target }) => goTo({ view: "tags", q: target.value }, { replace: true })}
        />
        <ul className="rows tag-rows" ref={list} tabIndex={-1}>
          {rows.map((tag) => (
            <li key={tag.name} data-depth={Math.min(tag.depth, 3)}>
              <span>
                <Link to={{ tag: [tag.name] }}>
                  <bdi>{tag.name}</bdi>
                </Link>
                <small>{summaryOf(tag)}</small>
              </span>
              {canWrite && actionButton("Rename", tag)}
              {canWrite && tag.count !== undefined && actionButton("Remove", tag)}
            </li>
          ))}
        </ul>
        <ListEnd
          list={tags}
          empty={q ? "No tag has that in its name." : "Your tags will be listed here."}
        />
      </section>
      {canWrite && open?.action === "Rename" && (
        <RenameDialog
          tag={open.tag}
          onRenamed={(name) => {
            lastChanged.current = name;
          }}
          onClose={close}
        />
      )}
      {canWrite && open?.action === "Remove" && <RemoveDialog tag={open.tag} onClose={close} />}
    </div>
  );
};
