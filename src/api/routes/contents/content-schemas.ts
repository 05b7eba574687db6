import { z } from "@hono/zod-openapi";
import { type Links, linksSchema, type Section, timeSchema, uuidSchema } from "#kit/http";
import { type Draft, messageSchema, type StoredContent } from "../../../domain/contents/content.ts";
import type { TagChange } from "../../../domain/contents/retagging.ts";
import {
  distinctTags,
  existingTagSchema,
  tagSchema,
  tagsSchema,
} from "../../../domain/contents/tag.ts";
import { KEPT_DAYS } from "../../../domain/trash/trash.ts";

export const contentSection: Section = {
  name: "Contents",
  description: "Store, find, edit and delete.",
};

type DraftJson = { message: string; tags?: string[] };

export type ContentJson = Required<DraftJson> & {
  id: string;
  createdAt: string;
  updatedAt: string;
  links?: Links;
};

export const exampleDraft: Required<DraftJson> = {
  message: "https://hono.dev",
  tags: ["typescript", "to read"],
};

export const contentSchema: z.ZodType<ContentJson> = z
  .object({
    id: uuidSchema,
    message: z.string().meta({ example: exampleDraft.message }),
    tags: z.array(z.string()).meta({ example: exampleDraft.tags }),
    createdAt: timeSchema,
    updatedAt: timeSchema,
    links: linksSchema.optional(),
  })
  .openapi("Content");

export const contentJson = ({ id, value }: StoredContent): ContentJson => ({
  id,
  message: value.message,
  tags: value.tags,
  createdAt: value.createdAt,
  updatedAt: value.updatedAt,
});

export const draftSchema: z.ZodType<Draft, DraftJson> = z
  .strictObject({ message: messageSchema, tags: tagsSchema.optional() })
  .transform(({ message, tags = distinctTags([]) }) => ({ message, tags }))
  .openapi("Draft", { example: exampleDraft });

export const changesSchema: z.ZodType<Partial<Draft>, Partial<DraftJson>> = z
  .strictObject({ message: messageSchema.optional(), tags: tagsSchema.optional() })
  .refine(({ message, tags }) => message ?? tags, "must have `message`, `tags` or both")
  .openapi("Changes", { minProperties: 1, example: { tags: ["typescript", "done"] } });

export const PUBLISH_HELP =
  "Go ahead even if a share will show contents that it kept out. In a group, only for an owner.";

export const renameSchema: z.ZodType<TagChange, { from: string; to: string; publish?: boolean }> = z
  .strictObject({
    from: existingTagSchema,
    to: tagSchema,
    publish: z.boolean("must be true or false").optional().meta({ description: PUBLISH_HELP }),
  })
  .openapi("Rename", { example: { from: "typescript", to: "TypeScript" } });

export const affectedSchema: z.ZodType<{ affected: number }> = z
  .object({ affected: z.int().meta({ description: "How many contents changed.", example: 12 }) })
  .openapi("Affected");

/** Describes `trash`, on the routes that delete. */
export const TRASH_HELP: string = `Keep what is deleted in the trash, for ${KEPT_DAYS} days.`;
