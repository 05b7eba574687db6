import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { flushSync } from "react-dom";
import { formatNumber } from "../format.ts";
import { TAG_END, type TagEntry, tagsIn, withTags } from "./tag-entry.ts";
import { useTagOptions } from "./use-tag-options.ts";

export { type TagEntry, tagsIn };

type Props = { label: string; value: TagEntry; onChange: (value: TagEntry) => void };

/** Chips with completion. Enter or a comma ends a tag; a known one is taken as it is spelt. */
export const TagInput = ({ label, value: { tags, typing }, onChange }: Props): ReactNode => {
  const listId = useId();
  const [isOpen, setOpen] = useState(false);
  // By name, so that a late answer can't put another tag under the highlight.
  const [activeName, setActiveName] = useState<string>();
  const options = useTagOptions({ tags, typing }, isOpen);
  const active = options.findIndex(({ name }) => name === activeName);
  const highlighted = options[active]?.name;

  const change = (next: TagEntry) => {
    setActiveName(undefined);
    setOpen(true);
    onChange(next);
  };
  const add = (name: string) => change({ tags: withTags(tags, [name]), typing: "" });
  const finish = (text: string, rest = "") =>
    change({ tags: tagsIn({ tags, typing: text }), typing: rest });

  const type = (text: string) => {
    const parts = text.split(TAG_END);
    const rest = parts.pop() ?? "";
    finish(parts.join(), rest.trimStart());
  };

  const onPaste = (event: ClipboardEvent<HTMLInputElement>) => {
    const pasted = event.clipboardData.getData("text");
    if (!TAG_END.test(pasted)) return;
    event.preventDefault();
    const { selectionStart, selectionEnd } = event.currentTarget;
    finish(typing.slice(0, selectionStart ?? 0) + pasted + typing.slice(selectionEnd ?? 0));
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event;
    if (event.nativeEvent.isComposing) return;
    if (event.ctrlKey || event.metaKey) {
      // The form is sent by this same key press, and must have the tag by then.
      if (key === "Enter" && highlighted) flushSync(() => add(highlighted));
      return;
    }
    if (highlighted && (key === "Enter" || (key === "Tab" && !event.shiftKey))) add(highlighted);
    else if (key === "Enter" && typing.trim() !== "") finish(typing);
    else if (key === "ArrowDown") setActiveName(options[active + 1]?.name ?? highlighted);
    else if (key === "ArrowUp") setActiveName(options[active - 1]?.name);
    else if (key === "Escape" && options.length > 0) setOpen(false);
    else if (key === "Backspace" && typing === "" && !event.repeat)
      change({ tags: tags.slice(0, -1), typing });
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
        onChange={({ target }) => type(target.value)}
        onPaste={onPaste}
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
