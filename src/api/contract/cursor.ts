import { createHash } from "node:crypto";
import type { z } from "@hono/zod-openapi";
import { idSchema, type WithId } from "../../domain/id.ts";
import type { IdRange } from "../../domain/paging.ts";
import { problem } from "../problems/problem.ts";

export type Page<Item> = { items: Item[]; nextCursor: string | null };

// Catches a damaged cursor, and one from another order, since `scope` goes into it. It is no
// secret: a forged cursor can only name a place in the caller's own data.
const seal = (scope: string, payload: string): string =>
  `${payload}.${createHash("sha256").update(scope).update(payload).digest("hex").slice(0, 8)}`;

const unseal = (scope: string, cursor: string): unknown => {
  const [payload = ""] = cursor.split(".");
  try {
    if (seal(scope, payload) !== cursor) return undefined;
    return JSON.parse(Buffer.from(payload, "base64url").toString());
  } catch {
    return undefined;
  }
};

type PageRequest = { cursor?: string; limit: number };

type Paging<Item, Place> = {
  /** Names the list and its order. */
  scope: string;
  placeSchema: z.ZodType<Place>;
  placeOf: (item: Item) => Place;
  read: (after: Place | undefined, limit: number) => Promise<Item[]>;
};

/** Reads one keyset page. A cursor names the last item seen, so writes can't shift the pages. */
export const readPage = async <Item, Place>(
  { cursor, limit }: PageRequest,
  { scope, placeSchema, placeOf, read }: Paging<Item, Place>,
): Promise<Page<Item>> => {
  const after = cursor === undefined ? undefined : placeSchema.safeParse(unseal(scope, cursor));
  if (after?.success === false) throw problem({ kind: "InvalidCursor" });
  // One more than asked for tells whether there is a next page.
  const items = await read(after?.data, limit + 1);
  const last = items.length > limit ? items[limit - 1] : undefined;
  const payload = last && Buffer.from(JSON.stringify(placeOf(last))).toString("base64url");
  return { items: items.slice(0, limit), nextCursor: payload ? seal(scope, payload) : null };
};

export const readPageById = <Entity extends string, Value>(
  entity: Entity,
  request: PageRequest,
  read: (range: IdRange<Entity>) => Promise<WithId<Entity, Value>[]>,
): Promise<Page<WithId<Entity, Value>>> =>
  readPage(request, {
    scope: entity,
    placeSchema: idSchema<Entity>(),
    placeOf: ({ id }) => id,
    read: (after, limit) => read({ after, limit }),
  });
