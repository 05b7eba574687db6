import { isSameLink } from "../../../src/domain/links/link-key.ts";
import { tagsIn, withTags } from "../components/tag-entry.ts";
import type { Draft } from "./drafts.ts";

/** The text before the link and after it. All of it is after, if the link doesn't stand alone. */
const splitAtLink = (message: string, link: string) => {
  const parts = message.split(/(\s+)/);
  const index = parts.findIndex((part) => isSameLink(part, link));
  if (index === -1) return { before: "", after: message };
  const [before, after] = [parts.slice(0, index).join(""), parts.slice(index + 1).join("")];
  return { before: before.trim(), after: after.trim() };
};

/** A title counts as a line of its own also when its address follows on the same one. */
const asLines = (text: string) => `\n${text.replace(/ +(?=https?:)/gi, "\n")}\n`;

/** The edit of a saved link, with the paragraphs and tags of the capture's draft that it lacks. */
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
