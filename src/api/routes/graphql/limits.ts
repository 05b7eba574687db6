import { type ErrorTable, type Problem, problemFrom } from "#kit/http";

/** The limits on one operation. `of` completes the sentence of the error's detail. */
export const LIMITS = {
  documentBytes: { most: 32 * 1024, of: "bytes in the document; pass long texts as variables" },
  lines: { most: 1000, of: "lines in the document" },
  tokens: { most: 2000, of: "tokens in the document" },
  selections: { most: 500, of: "selections, with fragments written out" },
  depth: { most: 20, of: "levels of depth" },
  aliases: { most: 30, of: "aliases" },
  aliasLength: { most: 64, of: "characters in an alias" },
  repeats: { most: 20, of: "repeats of one field in one place" },
  plainRepeats: { most: 100, of: "repeats of one field without arguments or fields in one place" },
  searchLength: { most: 16 * 1024, of: "characters in the arguments of a list" },
  values: { most: 50_000, of: "values, with nested page sizes multiplied; lower `first`" },
  reads: { most: 250, of: "lists to read for groups and tags; lower `first`" },
  answerBytes: { most: 8 * 1024 * 1024, of: "bytes of text in one answer; lower `first`" },
} as const;

export type Limit = keyof typeof LIMITS;

type LimitError = { kind: "TooCostly"; limit: Limit } | { kind: "TooFarBehind" };

export const limitErrors: ErrorTable<LimitError> = {
  TooCostly: {
    status: 400,
    code: "too_costly",
    title: "The operation costs too much",
    detail: ({ limit }) => `The limit is ${LIMITS[limit].most} ${LIMITS[limit].of}.`,
  },
  TooFarBehind: {
    status: 429,
    code: "too_far_behind",
    level: "warn",
    title: "Too many changes are waiting to be read",
    detail: "Subscribe again, and read what you have missed.",
  },
};

export const tooCostly = (limit: Limit): Problem =>
  problemFrom(limitErrors, { kind: "TooCostly", limit });

export const checkLimit = (limit: Limit, amount: number): void => {
  if (amount > LIMITS[limit].most) throw tooCostly(limit);
};
