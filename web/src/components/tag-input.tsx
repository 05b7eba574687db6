import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { useTags } from "../api/queries.ts";
import { formatNumber, hasTag } from "../format.ts";

/** `typing` is a tag that isn't a chip yet. It counts all the same when the form is sent. */
export type TagEntry = { tags: string[]; typing: string };

export const tagsIn = ({ tags, typing }: TagEntry): string[] =>
  typing.trim() === "" || hasTag(tags, typing.trim()) ? tags : [...tags, typing.trim()];

type Props = { label: string; value: TagEntry; onChange: (value: TagEntry) => void };

/** Chips with completion. Only Enter ends a tag, since a tag may hold spaces and commas. */
export const TagInput = ({ label, value: { tags, typing }, onChange }: Props): ReactNode => {
  const listId = useId();
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const isCompleting = isOpen && typing.trim() !== "";
  const known = useTags({ prefix: typing, limit: 8 }, isCompleting).data?.items ?? [];
  const options = isCompleting ? known.filter(({ name }) => !hasTag(tags, name)) : [];

  const change = (next: TagEntry) => {
    setActive(-1);
    setOpen(true);
    onChange(next);
  };
  const add = (name: string) => change({ tags: tagsIn({ tags, typing: name }), typing: "" });

  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event;
    if (event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    if (key === "Enter" && typing.trim() !== "") add(options[active]?.name ?? typing);
    else if (key === "ArrowDown") setActive(Math.min(active + 1, options.length - 1));
    else if (key === "ArrowUp") setActive(Math.max(active - 1, -1));
    else if (key === "Escape" && options.length > 0) setOpen(false);
    else if (key === "Backspace" && typing === "") change({ tags: tags.slice(0, -1), typing });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div className="tag-input">
      {tags.map((tag) => (
        <button
          key={tag}
          type="button"
          className="chip removable"
          aria-label={`Remove ${tag}`}
          onClick={() => change({ tags: tags.filter((other) => other !== tag), typing })}
        >
          <bdi>{tag}</bdi>
        </button>
      ))}
      <input
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-controls={listId}
        aria-expanded={options.length > 0}
        aria-activedescendant={options[active] && `${listId}-${active}`}
        placeholder={tags.length > 0 ? "" : "Type a tag, then Enter"}
        autoCapitalize="none"
        autoComplete="off"
        enterKeyHint="enter"
        value={typing}
        onChange={({ target }) => change({ tags, typing: target.value })}
        onKeyDown={onKeyDown}
        onBlur={() => setOpen(false)}
      />
      <div id={listId} role="listbox" aria-label="Your tags" hidden={options.length === 0}>
        {options.map(({ name, count }, index) => (
          <div
            key={name}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              // Keeps the focus in the input.
              event.preventDefault();
              add(name);
            }}
          >
            <bdi>{name}</bdi> <span className="count">{formatNumber(count)}</span>
          </div>
        ))}
      </div>
    </div>
  );
};
