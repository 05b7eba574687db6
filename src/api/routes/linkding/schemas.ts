import { z } from "@hono/zod-openapi";
import { type Instant, textSchema } from "#kit/domain";
import { addressSchema, type Content } from "../../../domain/contents/content.ts";
import type { Fields } from "../../../domain/linkding/bookmark.ts";
import { MAX_ID } from "../../../domain/linkding/tags.ts";

export const idParams: z.ZodObject<{ id: z.ZodType<number, string> }> = z.object({
  id: z
    .string()
    .refine(
      (text) => /^\d+$/.test(text) && Number(text) <= MAX_ID,
      `must be a whole number up to ${MAX_ID}`,
    )
    .transform(Number)
    .openapi({ type: "integer", minimum: 1, maximum: MAX_ID, example: 1 }),
});

export const dateSchema: z.ZodType<string> = z.iso
  .datetime()
  .meta({ example: "2024-01-31T12:00:00.000000Z" });

/** Pads the milliseconds to six decimals, since some apps can't parse three. */
export const dateOf = (instant: Instant): string => instant.replace("Z", "000Z");

export type Bookmark = Fields & {
  id: number;
  shared: boolean;
  date_added: string;
  date_modified: string;
  web_archive_snapshot_url: string;
  favicon_url: string | null;
  preview_image_url: string | null;
  website_title: string | null;
  website_description: string | null;
};

export const alwaysNull: z.ZodType<string | null> = z
  .string()
  .nullable()
  .meta({ description: "Always null." });

export const bookmarkSchema: z.ZodType<Bookmark> = z
  .object({
    id: z.int(),
    url: z.string(),
    title: z.string(),
    description: z.string(),
    notes: z.string(),
    tag_names: z.array(z.string()),
    unread: z.boolean(),
    is_archived: z.boolean(),
    shared: z.boolean().meta({ description: "Always false." }),
    date_added: dateSchema,
    date_modified: dateSchema,
    web_archive_snapshot_url: z.string().meta({ description: "Always empty." }),
    favicon_url: alwaysNull,
    preview_image_url: alwaysNull,
    website_title: alwaysNull,
    website_description: alwaysNull,
  })
  .openapi("LinkdingBookmark");

export const bookmarkJson = (id: number, fields: Fields, content: Content): Bookmark => ({
  id,
  ...fields,
  shared: false,
  date_added: dateOf(content.createdAt),
  date_modified: dateOf(content.updatedAt),
  web_archive_snapshot_url: "",
  favicon_url: null,
  preview_image_url: null,
  website_title: null,
  website_description: null,
});

/**
 * An optional field, for which null counts as left out. A form sends only strings, so `read` can
 * convert the value before it is validated.
 */
const field = <Value>(schema: z.ZodType<Value>, read = (given: unknown) => given) =>
  z.preprocess((given) => (given === null ? undefined : read(given)), schema.optional()).optional();

const spelledFlag = z.stringbool();

const flag = field(z.boolean("must be true or false"), (given) => {
  if (given === "") return undefined;
  // `String` would throw for an object such as `{"toString": 1}`.
  return typeof given === "object" ? given : (spelledFlag.safeParse(String(given)).data ?? given);
});

const tagNames = z.array(textSchema, "must be a list of strings").transform((names) =>
  names
    .flatMap((name) => name.split(","))
    .map((name) => name.trim())
    .filter(Boolean),
);

const changeable = {
  title: field(textSchema),
  description: field(textSchema),
  notes: field(textSchema),
  tag_names: field(tagNames, (given) => (typeof given === "string" ? [given] : given)),
  unread: flag,
  is_archived: flag,
};

export const fieldsWithUrl: z.ZodType<Partial<Fields> & { url: string }> = z.object({
  url: addressSchema,
  ...changeable,
});

export const someFields: z.ZodType<Partial<Fields>> = z.object({
  url: field(addressSchema),
  ...changeable,
});
