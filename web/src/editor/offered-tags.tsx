import type { ReactNode } from "react";
import { tagsIn, withTags } from "../components/tag-entry.ts";
import type { Draft } from "./drafts.ts";

const HASHTAG = /(?<=^|\s)#(\p{L}(?:[\p{L}\p{M}\p{N}_/:.-]{0,60}[\p{L}\p{M}\p{N}])?\+*)/gu;
const MOST_OFFERS = 8;

type Props = { draft: Draft; onTake: (tags: string[]) => void };

/**
 * Offers a text's #words as tags. They are not added automatically, since `#fff` may be a colour.
 */
export const OfferedTags = ({ draft, onTake }: Props): ReactNode => {
  const chosen = tagsIn(draft);
  const words = Array.from(draft.message.matchAll(HASHTAG), ([, word = ""]) => word).slice(0, 100);
  const offers = withTags(chosen, words).slice(chosen.length, chosen.length + MOST_OFFERS);
  if (offers.length === 0) return null;
  return (
    <div className="chips offers">
      <span className="hint">Tag with</span>
      {offers.map((name) => (
        <button
          key={name}
          type="button"
          className="chip"
          aria-label={`Tag with ${name}`}
          // Keeps the focus in the editor, since the click removes this button.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onTake([...draft.tags, name])}
        >
          + <bdi>{name}</bdi>
        </button>
      ))}
    </div>
  );
};
