import { z } from "@hono/zod-openapi";
import { labelSchema } from "#kit/domain";
import type { ListOf, ListQuery, PatchOf } from "#kit/http";
import { listOf, listQuery, patchOf, timeSchema, uuidSchema } from "#kit/http";
import { ORDERS } from "../../../domain/contents/order.ts";
import type { Search, SearchFields } from "../../../domain/searches/search.ts";
import { looseField, querySchema } from "../contents/filter.ts";
import { orderSchema } from "../contents/pages.ts";
import { group } from "../groups/scope.ts";

const fields = {
  name: labelSchema(200),
  q: querySchema,
  order: orderSchema,
  loose: looseField.default(false),
} satisfies Record<keyof SearchFields, z.ZodType>;

const filters = { group };

// Answers hold only the fields that are named both here and in `searchJson`.
const answer = {
  id: uuidSchema,
  name: z.string(),
  q: z.string(),
  order: z.enum(ORDERS),
  loose: z.boolean(),
  createdAt: timeSchema,
  updatedAt: timeSchema,
};

export const searchJson = (stored: Search): z.output<typeof item> => ({
  id: stored.id,
  name: stored.name,
  q: stored.q,
  order: stored.order,
  loose: stored.loose,
  createdAt: stored.createdAt,
  updatedAt: stored.updatedAt,
});

export const input: z.ZodObject<typeof fields> = z.strictObject(fields);
export const patch: PatchOf<typeof fields> = patchOf(fields).openapi("SearchPatch");
export const query: ListQuery<typeof filters> = listQuery(filters);
export const item: z.ZodObject<typeof answer> = z.object(answer).openapi("Search");
export const page: ListOf<typeof item> = listOf(item);
