import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { bestMatches, CANDIDATE_LIMIT, useFoundTags } from "../api/tags.ts";
import { hasTag } from "../compare.ts";
import { formatNumber } from "../format.ts";
import { tagTerm } from "./filter.ts";

/** A `#` or `tag:` term at the end of a text. Group 1 is a quoted name, and group 2 a bare one. */
const UNFINISHED_TAG = /(?<=^|[\s(]|(?:^|[\s(])-)(?:#|tag:)(?:"([^"]*)|([^\s"()*]*))$/i;

type Completion = {
  /** Whether the tag at the caret is still incomplete, so that searching should wait. */
  isUnfinished: boolean;
  inputProps: ComponentProps<"input">;
  list: ReactNode;
  /** Handles a key press, and returns whether the completion used it. */
  takeKey: (event: KeyboardEvent) => boolean;
};

type Typing = {
  text: string;
  /** Undefined turns completion off. */
  caret: number | undefined;
  onPick: (before: string, after: string) => void;
  onDismiss: () => void;
};

/** Offers tags for the `#…` that ends at the caret. */
export const useTagCompletion = ({ text, caret, onPick, onDismiss }: Typing): Completion => {
  const id = useId();
  const found = caret === undefined ? null : UNFINISHED_TAG.exec(text.slice(0, caret));
  const part = (found?.[1] ?? found?.[2] ?? "").trim();
  const tags = useFoundTags({ contains: part, limit: CANDIDATE_LIMIT }, found !== null);
  const options = found ? bestMatches(tags.data?.items ?? [], part) : [];
  const names = options.map(({ name }) => name);
  const [chosen, setChosen] = useState({ text: "", name: "" });
  // A partial name would find nothing, so the first suggestion is preselected for it.
  const preset = part === "" || hasTag(names, part) ? -1 : 0;
  const active = chosen.text === text ? names.indexOf(chosen.name) : preset;

  const pick = (name: string) => {
    // The part of the old name that follows the caret is replaced too.
    const tail = found?.[1] === undefined ? /^[^\s)]*\s*/ : /^(?:[^"]*"(?=[\s)]|$))?\s*/;
    onPick(`${text.slice(0, found?.index)}${tagTerm(name)} `, text.slice(caret).replace(tail, ""));
  };
  const choose = (index: number) => setChosen({ text, name: names[index] ?? "" });

  const takeKey = ({ key, shiftKey }: KeyboardEvent) => {
    const name = names[active];
    if (names.length === 0) return false;
    if (key === "ArrowDown") choose(Math.min(active + 1, names.length - 1));
    else if (key === "ArrowUp") choose(active - 1);
    else if (key === "Escape") onDismiss();
    else if (name && (key === "Enter" || (key === "Tab" && !shiftKey))) pick(name);
    else return false;
    return true;
  };

  return {
    isUnfinished: found !== null && !hasTag(names, part) && (names.length > 0 || tags.isFetching),
    takeKey,
    inputProps: {
      "aria-autocomplete": "list",
      "aria-controls": id,
      "aria-activedescendant": names[active] && `${id}-${active}`,
    },
    list: (
      <div id={id} className="card" role="listbox" aria-label="Matching tags" hidden={!names[0]}>
        {options.map(({ name, count }, index) => (
          <div
            key={name}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              // Keeps the focus in the input.
              event.preventDefault();
              pick(name);
            }}
          >
            <bdi>{name}</bdi> <span className="count">{formatNumber(count)}</span>
          </div>
        ))}
      </div>
    ),
  };
};
