import { z } from "@hono/zod-openapi";
import { type ProblemBody as CommonProblemBody, type OwnErrorTable, uuidSchema } from "#kit/http";
import { MAX_MESSAGE_LENGTH } from "../../../domain/contents/content.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { InvalidQuery } from "../../../domain/contents/query/parse.ts";
import { MAX_TAGS } from "../../../domain/contents/tag.ts";

/** What `InvalidQuery` and `WouldPublish` add to a problem. */
export const problemFields: z.ZodRawShape = {
  position: z.int().optional().meta({ description: "Characters of `q` before its fault." }),
  shareIds: z
    .array(uuidSchema)
    .optional()
    .meta({ description: "The shares that would show more." }),
};

export type ProblemBody = CommonProblemBody & { position?: number; shareIds?: string[] };

export const contentErrors: OwnErrorTable<{ contents: ContentRepository }, InvalidQuery> = {
  InvalidQuery: {
    status: 400,
    code: "invalid_query",
    title: "The query is not valid",
    detail: ({ position, expected }) => `At position ${position}: expected ${expected}.`,
    extras: ({ position, expected }) => ({
      position,
      errors: [{ path: "q", message: `expected ${expected}` }],
    }),
  },
  TooManyTags: {
    status: 400,
    code: "too_many_tags",
    title: "A content would have too many tags",
    detail: `Nothing was changed. A content can have ${MAX_TAGS} tags; take some off first.`,
  },
  MessageTooLong: {
    status: 400,
    code: "message_too_long",
    title: "The merged message would be too long",
    detail: `Nothing was changed. A message can have ${MAX_MESSAGE_LENGTH} characters; merge fewer, or shorten some first.`,
  },
  LibraryFull: {
    status: 403,
    code: "library_full",
    level: "warn",
    title: "The library is full",
    detail: ({ limitMiB }) =>
      `Nothing was changed. A library holds ${limitMiB} MiB of text; delete something for good first.`,
  },
  ContentNotFound: {
    status: 404,
    code: "content_not_found",
    title: "No such content",
    detail: "None of your contents has this id.",
  },
  WouldPublish: {
    status: 409,
    code: "would_publish",
    title: "A share would show contents that it now keeps out",
    detail:
      "Nothing was changed. Change the shares in `shareIds` first, or set `publish` to go ahead. In a group, both are for an owner.",
    extras: ({ shareIds }) => ({ shareIds }),
  },
  PreconditionFailed: {
    status: 412,
    code: "precondition_failed",
    title: "The content is not in the expected version",
    detail: "Read it again, and repeat your change with its new ETag.",
  },
};
