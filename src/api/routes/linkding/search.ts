import { z } from "@hono/zod-openapi";
import { type Instant, instantAt, instantSchema, textSchema } from "#kit/domain";
import type { OffsetListing } from "../../../domain/contents/content-repository.ts";
import { allOf, not, type Query } from "../../../domain/contents/query/query.ts";
import { IS_UNREAD, NOTHING, queryOfSearch } from "../../../domain/linkding/search.ts";
import type { ContentReader } from "../contents/grants.ts";
import { readTags } from "./library.ts";
import { type Range, rangeParameters } from "./pages.ts";

const SORTS = new Map<string, Pick<OffsetListing, "order" | "isReversed">>([
  ["added_desc", { order: "newest" }],
  ["added_asc", { order: "oldest" }],
  ["modified_desc", { order: "updated" }],
  ["modified_asc", { order: "updated", isReversed: true }],
  ["title_asc", { order: "title" }],
  ["title_desc", { order: "title", isReversed: true }],
]);

/**
 * Repairs a client's timestamp. A missing time is midnight, a missing zone is UTC, and a space
 * before the zone is a `+` that wasn't escaped.
 */
const asFullInstant = (time: string): string =>
  time
    .replace(/^.{10}$/, "$&T00:00:00")
    .replace(/^(.{10}) /, "$1T")
    .replace(/ (?=\d\d:\d\d$)/, "+")
    .replace(/T[\d:.]+$/, "$&Z");

const sinceParameter = (description: string) =>
  z
    .string()
    .transform((time) => (time === "" ? undefined : asFullInstant(time)))
    .pipe(instantSchema.optional())
    .optional()
    .openapi({ type: "string", format: "date-time", description });

const choice = (values: string[]) =>
  z.string().optional().openapi({ type: "string", enum: values });

export type Search = Range &
  Partial<Record<"q" | "sort" | "unread" | "shared", string>> &
  Partial<Record<"added_since" | "modified_since", Instant>>;

export const searchParameters: z.ZodObject<{
  [Name in keyof Search]-?: z.ZodType<Search[Name], string | undefined>;
}> = z.object({
  q: textSchema.optional().meta({
    description:
      "Words, `#tag`, `!unread` and `!untagged`. One that can't be parsed finds nothing.",
  }),
  sort: choice([...SORTS.keys()]),
  unread: choice(["yes", "no", "off"]),
  shared: choice(["yes", "no", "off"]),
  added_since: sinceParameter("Only those added after this time."),
  modified_since: sinceParameter("Only those added or changed after this time."),
  ...rangeParameters,
});

const LAST_INSTANT = Date.parse("9999-12-31T23:59:59.999Z");

/** linkding's `since` filters are exclusive, so a client doesn't get its newest bookmark again. */
const justAfter = (time: Instant) => instantAt(Math.min(Date.parse(time) + 1, LAST_INSTANT));

/** The links within `scope` that a search asks for. */
export const listingOf = async (
  contents: ContentReader,
  search: Search,
  scope: Query,
): Promise<OffsetListing> => {
  const { q = "", sort = "", unread, shared, added_since, modified_since, limit, offset } = search;
  // Only a name with a dash can stand for a tag with spaces or commas, so most searches need no
  // tags.
  const tags = q.includes("-") ? await readTags(contents) : new Map();
  const conditions: Query[] = [{ kind: "link" }, scope, queryOfSearch(q, tags)];
  if (unread === "yes") conditions.push(IS_UNREAD);
  if (unread === "no") conditions.push(not(IS_UNREAD));
  if (shared === "yes") conditions.push(NOTHING);
  if (added_since) conditions.push({ kind: "after", instant: justAfter(added_since) });
  if (modified_since) conditions.push({ kind: "editedAfter", instant: justAfter(modified_since) });
  return { query: allOf(conditions), order: "newest", ...SORTS.get(sort), limit, offset };
};
