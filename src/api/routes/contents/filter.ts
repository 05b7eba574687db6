import { z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import { isBlank, type Key, textSchema } from "#kit/domain";
import { checkRawQuery, flagParameter, problemFrom } from "#kit/http";
import { MAX_QUERY_LENGTH, parseQuery } from "../../../domain/contents/query/parse.ts";
import { allOf, everything, hasTag, type Query } from "../../../domain/contents/query/query.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";
import { contentErrors } from "./errors.ts";
import { siteParameter, urlParameter } from "./link-parameters.ts";

export const querySchema: z.ZodString = textSchema.meta({
  maxLength: MAX_QUERY_LENGTH,
  description:
    'A query: `tag:rust`, `#rust`, `tag:"to read"`, `tag:lang/*`, `word`, `"a phrase"`, ' +
    "`is:untagged`, `is:link`, `is:duplicate`, `after:2024-01-31` or `before:2024-01-31`, " +
    "combined with `and`, `or`, `not` and parentheses.",
});

export const LOOSE_HELP =
  "Words and phrases match without regard to accents, width, the kind of quote or space, or percent-encoding.";

/** `loose` as a boolean in a JSON body. In a query string it is text. */
export const looseField: z.ZodBoolean = z
  .boolean("must be true or false")
  .meta({ description: LOOSE_HELP });

/** The parameters that choose contents. */
export const filterParameters: {
  tag: z.ZodOptional<z.ZodType<Key[], string | string[]>>;
  q: z.ZodOptional<z.ZodString>;
  loose: ReturnType<typeof flagParameter>;
  url: typeof urlParameter;
  site: typeof siteParameter;
} = {
  // A parameter that is given once arrives as a string. Its length has no limit, because an adopted
  // database may hold longer tags.
  tag: z
    .union([textSchema, z.array(textSchema)])
    .transform((given) =>
      [given]
        .flat()
        .filter((name) => !isBlank(name))
        .map(tagKeyOf),
    )
    .optional()
    .openapi({
      type: "array",
      items: { type: "string" },
      description: "A tag that every content must have, in any letter case. Repeat it for more.",
    }),
  q: querySchema.optional(),
  loose: flagParameter(LOOSE_HELP),
  url: urlParameter,
  site: siteParameter,
};

// `?tag=c++` decodes to "c  ", which would quietly find the tag `c`. A prefix or a query may end in
// one `+`, since that is a space which someone has just typed.
const hasAmbiguousPlus = (name: string, value: string): boolean =>
  /^(tag(\[\]|%5B%5D)?|name)$/i.test(name)
    ? value.endsWith("+")
    : /^(prefix|contains|q)$/.test(name) && value.endsWith("++");

export const refuseAmbiguousPlus: MiddlewareHandler = checkRawQuery(
  (name, value) =>
    hasAmbiguousPlus(name, value) &&
    "ends in +, which a URL reads as a space; write a plus sign as %2B",
);

/** `url` and `site` are keys, as their parameters give them. */
export type Filter = { tag?: Key[]; q?: string; loose?: boolean; url?: string; site?: string };

export const queryFrom = ({ tag = [], q, loose, url, site }: Filter): Query => {
  const parsed = q === undefined ? undefined : parseQuery(q, loose);
  if (parsed?.ok === false) throw problemFrom(contentErrors, parsed.error);
  const conditions = [...tag.map(hasTag), parsed?.value ?? everything];
  if (url) conditions.push({ kind: "sameLink", key: url });
  if (site) conditions.push({ kind: "site", key: site });
  return allOf(conditions);
};

/** For a query that is to be stored. Throws `invalid_query` if it doesn't parse. */
export const refuseInvalidQuery = (filter: Filter): void => void queryFrom(filter);
