import { z } from "zod";
import { type Brand, brand, fitsIn, isBlank, type Key, nameKeyOf, textSchema } from "#kit/domain";

const MAX_TAG_LENGTH = 200;
export const MAX_TAGS = 500;

/** A content's tags as its user spelt and ordered them. No two have the same key. */
export type Tags = Brand<string[], "Tags">;

export const tagKeyOf = (name: string): Key => nameKeyOf(name.trim());

/** Keeps the first spelling of each tag. */
export const distinctTags = (names: readonly string[]): Tags => {
  const spellings = new Map<Key, string>();
  for (const name of names) {
    const key = tagKeyOf(name);
    if (!spellings.has(key)) spellings.set(key, name);
  }
  return brand([...spellings.values()]);
};

const trimmedTagSchema = textSchema
  .trim()
  .refine((name) => fitsIn(name, MAX_TAG_LENGTH), `must be at most ${MAX_TAG_LENGTH} characters`)
  .meta({ maxLength: MAX_TAG_LENGTH });

export const tagSchema: z.ZodType<string, string> = trimmedTagSchema
  .refine((name) => name !== "", "must not be blank")
  .meta({ minLength: 1, maxLength: MAX_TAG_LENGTH });

/**
 * Names a tag that may exist already. It has no length limit, because a database that was adopted
 * from servant-template may hold longer tags.
 */
export const existingTagSchema: z.ZodType<Key, string> = textSchema
  .refine((name) => !isBlank(name), "must not be blank")
  .meta({ minLength: 1 })
  .transform(tagKeyOf);

export const tagsSchema: z.ZodType<Tags, string[]> = z
  .array(trimmedTagSchema, "must be a list of strings")
  .transform((names) => distinctTags(names.filter((name) => name !== "")))
  .refine((tags) => tags.length <= MAX_TAGS, `must be at most ${MAX_TAGS} tags`)
  .meta({ description: `Up to ${MAX_TAGS} tags. Blank and repeated ones are dropped.` });
