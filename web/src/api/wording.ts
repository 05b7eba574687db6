import type { ProblemBody } from "tagger";

/** By code, for problems whose own advice is meant for a program's author. */
const SENTENCES: Record<string, string> = {
  precondition_failed: "This was changed elsewhere a moment ago. Try again.",
  content_not_found: "This content is no longer there.",
  would_publish: "That was not done, since a share would show contents that it now keeps out.",
  otp_required: "Enter a code from your authenticator app, or a recovery code.",
  invalid_cursor: "The list has changed. Reload the page.",
};

/** "tags.0" is "Tag 1", and "newPassword" is "The new password". */
const nameOf = (path: string) => {
  const [field = "", index] = path.split(".");
  if (/^(tags|addTags|removeTags)$/.test(field) && index) return `Tag ${Number(index) + 1}`;
  if (field === "q") return "The search";
  if (field === "otp") return "The code";
  return `The ${field.replace(/[A-Z]/g, " $&").toLowerCase() || "request"}`;
};

const sentenceOf = ({ path, message }: { path: string; message: string }) =>
  `${nameOf(path)}${/^(must|is|has) /.test(message) ? "" : ":"} ${message.replace(/\.?$/, ".")}`;

/** A problem in words for someone who sees only the page. */
export const wordingOf = (status: number, problem: Partial<ProblemBody>): string => {
  const { code = "", title, detail = "", errors } = problem;
  if (status === 0) return "The server can't be reached.";
  if (code === "invalid_request" && errors) return errors.map(sentenceOf).join(" ");
  if (status === 413) return `That is too large. ${detail}`.trim();
  if (!title) return `The server answered ${status}.`;
  return SENTENCES[code] ?? `${title}. ${detail.replace(/ With curl,.*/, "")}`;
};
