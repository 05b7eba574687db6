import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { flushSync } from "react-dom";
import { TAG_END, type TagEntry, tagsIn, withTags } from "./tag-entry.ts";
import { type TagOption, useTagOptions } from "./use-tag-options.ts";

type Props = { label: string; value: TagEntry; onChange: (value: TagEntry) => void };

/**
 * A field for tags, with suggestions. Enter or a comma ends a tag as typed, and Tab completes it.
 */
export const TagInput = ({ label, value: { tags, typing }, onChange }: Props): ReactNode => {
  const listId = useId();
  const [isOpen, setOpen] = useState(false);
  // The active option is kept by label, not index, since a late response may reorder the options.
  const [activeLabel, setActiveLabel] = useState<string>();
  const options = useTagOptions({ tags, typing }, isOpen);
  const active = options.findIndex(({ label }) => label === activeLabel);
  const highlighted = options[active];
  // Tab takes the option that splits the text into several tags only if the user highlighted it.
  const completion = highlighted ?? options.find(({ names }) => names.length === 1);

  const change = (next: TagEntry) => {
    setActiveLabel(undefined);
    setOpen(true);
    onChange(next);
  };
  const add = ({ names }: TagOption) => change({ tags: withTags(tags, names), typing: "" });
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
      // This key press also submits the form, so the tag must be added synchronously.
      if (key === "Enter" && highlighted) flushSync(() => add(highlighted));
      return;
    }
    if (key === "Enter" && highlighted) add(highlighted);
    else if (key === "Tab" && !event.shiftKey && completion) add(completion);
    else if (key === "Enter" && typing.trim() !== "") finish(typing);
    else if (key === "ArrowDown") setActiveLabel((options[active + 1] ?? highlighted)?.label);
    else if (key === "ArrowUp") setActiveLabel(options[active - 1]?.label);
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
        placeholder={tags.length > 0 ? "" : "tag, another tag"}
        autoCapitalize="none"
        autoComplete="off"
        enterKeyHint="enter"
        value={typing}
        onChange={({ target, nativeEvent }) => {
          // Splitting the text that an input method is still composing would garble it.
          const isComposing = nativeEvent instanceof InputEvent && nativeEvent.isComposing;
          if (isComposing) change({ tags, typing: target.value });
          else type(target.value);
        }}
        onCompositionEnd={({ currentTarget }) => type(currentTarget.value)}
        onPaste={onPaste}
        onKeyDown={onKeyDown}
        onBlur={() => setOpen(false)}
      />
      <div id={listId} role="listbox" aria-label="Your tags" hidden={options.length === 0}>
        {options.map((option, index) => (
          <div
            key={option.label}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            data-tab={option === completion}
            onMouseDown={(event) => {
              // Keeps the focus in the input.
              event.preventDefault();
              add(option);
            }}
          >
            <bdi>{option.label}</bdi> <span className="count">{option.hint}</span>
          </div>
        ))}
      </div>
    </div>
  );
};
