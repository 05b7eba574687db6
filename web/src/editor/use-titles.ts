// A new link gets its page's title when it is pasted, or else after it is saved. Saving never waits
// for the title.
import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { isAddress } from "../../../src/domain/links/addresses.ts";
import { linkIn } from "../../../src/domain/links/link.ts";
import { useLoggedIn } from "../api/context.ts";
import type { Draft } from "./drafts.ts";
import { withTitle } from "./link-preview.ts";
import { replaceMessage } from "./save-draft.ts";
import { findSaved } from "./saved-link.tsx";

/**
 * Fills in the title of a link that was pasted into an empty editor, unless the text changes first.
 * Call the returned function with each new text. A link that is typed is not looked up.
 */
export const useTitleOnPaste = (
  draft: Draft,
  isSaving: boolean,
  onChange: (draft: Draft) => void,
): ((message: string) => void) => {
  const { api } = useLoggedIn();
  const [pasted, setPasted] = useState<string>();
  const link = pasted === draft.message && !isSaving ? pasted.trim() : undefined;
  const fill = useEffectEvent((message: string) =>
    onChange({ ...draft, message, titledLink: link }),
  );

  useEffect(() => {
    if (!link) return;
    let isCurrent = true;
    const load = async () => {
      const message = await withTitle(api, link);
      // A link that is saved already gets no title, since "Edit that one" would append that title
      // to the saved content.
      if (message && !(await findSaved(api, link, draft.id)) && isCurrent) fill(message);
    };
    load().catch(() => {});
    return () => {
      isCurrent = false;
    };
  }, [api, link, draft.id]);

  return (message) => {
    const isPaste = !draft.base && draft.message.trim() === "" && isAddress(message.trim());
    setPasted(isPaste ? message : undefined);
  };
};

/** Returns a function that adds the title to a link that was just saved without one. */
export const useTitleAfterSave = (): ((id: string, saved: Draft) => void) => {
  const { api } = useLoggedIn();
  const queries = useQueryClient();
  const add = async (id: string, { message }: Draft) => {
    const titled = await withTitle(api, message);
    if (titled && (await replaceMessage(api, id, message, titled)))
      await queries.invalidateQueries();
  };
  return (id, saved) => {
    // A failure is ignored, since the link itself is saved.
    if (!saved.base && saved.titledLink !== linkIn(saved.message)) add(id, saved).catch(() => {});
  };
};
