// A new link gets its page's title in one of two ways, and saving waits for neither.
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
 * Gives the function to call with each new text. A link that is being typed is not asked for.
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
      // "Edit that one" would add the fetched text to the saved one.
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

/** Gives the function that adds the title to a link which was just saved without one. */
export const useTitleAfterSave = (): ((id: string, saved: Draft) => void) => {
  const { api } = useLoggedIn();
  const queries = useQueryClient();
  const add = async (id: string, { message }: Draft) => {
    const titled = await withTitle(api, message);
    if (titled && (await replaceMessage(api, id, message, titled)))
      await queries.invalidateQueries();
  };
  return (id, saved) => {
    // A failure leaves the link as it was saved, which is nothing to report.
    if (!saved.base && saved.titledLink !== linkIn(saved.message)) add(id, saved).catch(() => {});
  };
};
