import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { linkIn } from "../../../src/domain/links/link.ts";
import { ARCHIVED } from "../../../src/domain/links/reading-state.ts";
import { type Api, bodyOf } from "../api/answer.ts";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";
import { hasTag } from "../compare.ts";
import { formatDay } from "../format.ts";
import { goTo, usePlace } from "../location.ts";
import { addToSaved } from "./add-to-saved.ts";
import { type Draft, draftOf, useDrafts } from "./drafts.ts";

const TYPING_PAUSE_MS = 200;

/**
 * Finds the oldest content with this link. `ownId` is skipped, because an unconfirmed save may have
 * stored the draft itself.
 */
export const findSaved = async (api: Api, url: string, ownId: string): Promise<Content | null> => {
  const query = { url, order: "oldest", limit: "2" } as const;
  const { items } = await bodyOf(api.v1.contents.$get({ query }));
  return items.find(({ id }) => id !== ownId) ?? null;
};

const useDebounced = (text: string): string => {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
};

/**
 * Names the library that a new draft goes to. If the draft's link is saved already, it offers to
 * edit that content instead.
 */
export const SavedLink = ({ slot, draft }: { slot: string; draft: Draft }): ReactNode => {
  const { api, library } = useLoggedIn();
  const { view } = usePlace();
  const drafts = useDrafts();
  const link = linkIn(draft.message) ?? "";
  const isSettled = useDebounced(link) === link;
  const { data: saved, error } = useQuery({
    queryKey: [library.id, "saved link", link, link && draft.id],
    queryFn: () => findSaved(api, link, draft.id),
    enabled: link !== "" && isSettled,
  });

  const editInstead = (content: Content) => {
    const edit = drafts.bySlot[content.id] ?? draftOf(content);
    drafts.set(slot, undefined);
    drafts.set(content.id, addToSaved(edit, draft, link));
    // Opens the content's own page, since its row in the list may be far out of sight.
    if (view !== "new") goTo({ content: content.id });
  };

  return (
    <p className="destination" role="status">
      {saved ? (
        <span className="saved-link">
          Already saved on {formatDay(saved.createdAt)}
          {hasTag(saved.tags, ARCHIVED) && ", and archived"}.{" "}
          <button type="button" onClick={() => editInstead(saved)}>
            Edit that one
          </button>
        </span>
      ) : (
        <>
          New in <bdi>{library.name}</bdi>
          {error && ". Whether this link is already saved couldn't be checked."}
        </>
      )}
    </p>
  );
};
