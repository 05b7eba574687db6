import type { z } from "zod";
import type { Brand, Id, Instant, WithId } from "#kit/domain";
import { brand, filledTextSchema, newId, now, textSchema } from "#kit/domain";
import { isAddress } from "../links/addresses.ts";
import type { Tags } from "./tag.ts";

export type Message = Brand<string, "Message">;

export const MAX_MESSAGE_LENGTH = 100_000;

export const messageSchema: z.ZodType<Message, string> = filledTextSchema(
  MAX_MESSAGE_LENGTH,
).transform((text): Message => brand(text));

/** An address that can be a bookmark's link. */
export const addressSchema: z.ZodType<string, string> = textSchema
  .trim()
  .refine(
    (text) => isAddress(text) && !/[\r\n]/.test(text),
    "must be an address such as https://example.org/",
  )
  .meta({ example: "https://hono.dev/" });

/** What a user writes. */
export type Draft = { readonly message: Message; readonly tags: Tags };

export type Content = Draft & { readonly createdAt: Instant; readonly updatedAt: Instant };

export type ContentId = Id<"Content">;
export type StoredContent = WithId<"Content", Content>;

export const newContent = ({ message, tags }: Draft): StoredContent => {
  const createdAt = now();
  return { id: newId(), value: { message, tags, createdAt, updatedAt: createdAt } };
};

/** The size of a content's message and tags in UTF-8. Libraries and batches are measured by it. */
export const bytesOf = ({ message, tags }: Draft): number =>
  Buffer.byteLength(message) + Buffer.byteLength(tags.join(""));

export const totalBytesOf = (contents: readonly StoredContent[]): number =>
  contents.reduce((sum, { value }) => sum + bytesOf(value), 0);

/** The write would take a library past its cap. */
export type LibraryFull = { kind: "LibraryFull"; limitMiB: number };
