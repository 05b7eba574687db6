import { isSameLink } from "../../../src/domain/links/link-key.ts";
import { tagsIn, withTags } from "../components/tag-entry.ts";
import type { Draft } from "./drafts.ts";

/** Splits a message around its link. If the link is not a word of its own, all text is `after`. */
const splitAtLink = (message: string, link: string) => {
  const parts = message.split(/(\s+)/);
  const index = parts.findIndex((part) => isSameLink(part, link));
  if (index === -1) return { before: "", after: message };
  const [before, after] = [parts.slice(0, index).join(""), parts.slice(index + 1).join("")];
  return { before: before.trim(), after: after.trim() };
};

/** Prepares a text for comparing whole lines. "Title URL" on one line counts as two lines. */
const asLines = (text: string) => `\n${text.replace(/ +(?=https?:)/gi, "\n")}\n`;

/**
 * Merges a new draft into the edit of a saved content that has the same link. Only the title,
 * paragraphs and tags that the edit lacks are added.
 */
export const addToSaved = (edit: Draft, draft: Draft, link: string): Draft => {
  const isMissing = (part: string) => part !== "" && !asLines(edit.message).includes(asLines(part));
  const { before, after } = splitAtLink(draft.message, link);
  const [firstLine = ""] = edit.message.split("\n");
  const takesTitle = isSameLink(firstLine.trim(), link) && isMissing(before);
  const paragraphs = [takesTitle ? "" : before, ...after.split("\n\n")].filter(isMissing);
  return {
    ...edit,
    message: [takesTitle ? `${before}\n${edit.message}` : edit.message, ...paragraphs].join("\n\n"),
    tags: withTags(edit.tags, tagsIn(draft)),
    capturedMessage: draft.capturedMessage,
  };
};
