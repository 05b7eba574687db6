import type { ProblemBody } from "tagger";

/** Messages for users, by problem code, where the server's own text is written for programmers. */
const SENTENCES: Record<string, string> = {
  precondition_failed: "This was changed elsewhere a moment ago. Try again.",
  content_not_found: "This item is no longer there.",
  would_publish: "That was not done, since a share would show items that it now keeps out.",
  too_many_tags: "Nothing was changed, since an item would have too many tags.",
  message_too_long: "Nothing was changed, since the merged text would be too long.",
  not_in_trash: "It is no longer in the trash.",
  otp_required: "Enter a code from your authenticator app, or a recovery code.",
  invalid_cursor: "The list has changed. Reload the page.",
  invalid_token: "Your login has ended. Log in again.",
  forbidden: "Your role doesn't allow that.",
  invitation_not_found: "This invitation was used, withdrawn or has expired. Ask for a new one.",
  query_timeout: "That took too long, and nothing was changed. Try again, or with fewer items.",
  internal_error: "Something went wrong on the server. Try again.",
};

/**
 * Matches a problem's detail that mentions routes, fields or ids, which would only confuse a user.
 */
const TECHNICAL_DETAIL = /`|\b(GET|POST) \/|\bthis id\b|X-Request-Id/;

/** Messages for a search's syntax errors, by what the server's parser says it expected. */
const QUERY_FAULTS: [RegExp, string][] = [
  [/^no `\)`/, "This ) closes nothing. To search for it, put it in quotes."],
  [/^`\)`/, "A ( is still open. Close it, or put it in quotes."],
  [/^a word/, "A word or a #tag is missing here. To search for or, and or not, put it in quotes."],
  [/^a closing quote/, "A quote is still open."],
  [/^a space/, "Put a space after the closing quote."],
  [/^some text/, "These quotes are empty."],
  [/^a tag/, "Type a tag's name here."],
  [/^a date/, "Write the date as in 2024-01-31."],
  [/^`untagged`/, "After is: comes untagged, link or duplicate."],
  [/^at most/, "This search is too long. Take some words or tags out."],
];

const queryFaultOf = (message = "") =>
  QUERY_FAULTS.find(([expected]) => expected.test(message.replace(/^expected /, "")))?.[1];

const FIELD_NAMES: Record<string, string> = {
  q: "The search",
  otp: "The code",
  message: "The text",
  to: "The new name",
  email: "The address",
};

/** "tags.0" is "Tag 1", and "newPassword" is "The new password". */
const nameOf = (path: string) => {
  const [field = "", index] = path.split(".");
  if (/^(tags|addTags|removeTags)$/.test(field) && index) return `Tag ${Number(index) + 1}`;
  return FIELD_NAMES[field] ?? `The ${field.replace(/[A-Z]/g, " $&").toLowerCase() || "request"}`;
};

const sentenceOf = ({ path, message }: { path: string; message: string }) =>
  `${nameOf(path)}${/^(must|is|has) /.test(message) ? "" : ":"} ${message.replace(/\.?$/, ".")}`;

/** Turns an error response into a message for the user. */
export const wordingOf = (status: number, problem: Partial<ProblemBody>): string => {
  const { code = "", title, detail = "", errors } = problem;
  if (status === 0) return "The server can't be reached.";
  if (status < 300) return "Something other than Tagger answered, such as a network's login page.";
  if (code === "invalid_request" && errors) return errors.map(sentenceOf).join(" ");
  if (code === "invalid_query") return queryFaultOf(errors?.[0]?.message) ?? `${title}.`;
  if (status === 413) return `That is too large. ${detail}`.trim();
  if (!title) return `The server answered with error ${status}. Try again.`;
  // The detail of `unreadable_file` may quote the file, and so look technical by accident.
  const helps = code === "unreadable_file" || !TECHNICAL_DETAIL.test(detail);
  return SENTENCES[code] ?? (helps ? `${title}. ${detail}` : `${title}.`);
};
