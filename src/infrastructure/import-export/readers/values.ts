export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const textOf = (value: unknown): string | undefined => {
  // Pinboard writes `false` for a missing title.
  if (value === undefined || value === null || value === false) return undefined;
  return typeof value === "string" ? value : JSON.stringify(value);
};

export const isEmpty = (value: unknown): boolean => {
  if (typeof value === "string") return value.trim() === "";
  return typeof value === "object" ? Object.keys(value ?? {}).length === 0 : value === undefined;
};

export const isYes = (value: unknown): boolean =>
  /^(true|yes|y|1)$/i.test(`${textOf(value)}`.trim());
export const isNo = (value: unknown): boolean =>
  /^(false|no|n|0)$/i.test((textOf(value) ?? "no").trim());

/** The name of a tag or a folder, which some programs write as an object. */
export const labelOf = (value: unknown): unknown =>
  isObject(value) ? (value.name ?? value.label ?? value.title ?? value.tag ?? value) : value;

/** In UTF-16 units. A name that is cut to this is still too long for a tag, and is rejected. */
const MAX_NAME_LENGTH = 402;

/**
 * Cuts a name that stays in memory for the whole import. The result is a copy, because a slice
 * would keep the name's whole chunk alive.
 */
export const storableName = (name: string): string => [...name.slice(0, MAX_NAME_LENGTH)].join("");

const REMARK_PARTS = ["quote", "text", "content", "note", "comment", "annotation"];

/**
 * Whether a value is a wallabag annotation with a comment. Its quote only marks a place in the
 * saved article, and is left out as the article is.
 */
export const isAnnotation = (value: unknown): boolean =>
  isObject(value) && Boolean(value.text) && Boolean(value.quote);

/** The passages of a note, or of a list of highlights. */
export const passagesIn = (value: unknown): string[] => {
  if (Array.isArray(value)) return value.flatMap(passagesIn);
  if (!isObject(value)) return [textOf(value) ?? ""];
  const parts = REMARK_PARTS.filter(
    (part) => part in value && !(part === "quote" && isAnnotation(value)),
  );
  if (parts.length === 0) return [JSON.stringify(value)];
  return parts.flatMap((part) => passagesIn(value[part]));
};

const STATES = new Map<string, string[]>([
  ["unread", ["unread"]],
  ["new", ["unread"]],
  ["later", ["unread"]],
  ["archive", ["archived"]],
  ["archived", ["archived"]],
  ["starred", ["favorite"]],
  ["active", []],
  ["normal", []],
  ["succeeded", []],
]);

/** The tags for a reading state, if it is a known one. */
export const stateTags = (value: unknown): readonly string[] | undefined =>
  STATES.get(textOf(value)?.trim().toLowerCase() ?? "");
