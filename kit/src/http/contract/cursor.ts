import { hash } from "node:crypto";
import type { z } from "@hono/zod-openapi";
import { type IdRange, idSchema, type WithId } from "../../domain/id.ts";
import { problem } from "../problems/problem.ts";

/** One page of a list. */
export type Page<Item> = { items: Item[]; nextCursor: string | null };

// Catches a damaged cursor, and one from another order, since `scope` goes into it. It is no
// secret: a forged cursor can only name a place in the caller's own data.
const seal = (scope: string, payload: string): string =>
  `${payload}.${hash("sha256", scope + payload).slice(0, 8)}`;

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

/** A cursor names the place of the last item seen, so writes can't shift the pages. */
export const cursorAt = (scope: string, place: unknown): string =>
  seal(scope, Buffer.from(JSON.stringify(place)).toString("base64url"));

/** The place that a cursor names. A damaged cursor is a 400. */
export const placeIn = <Place>(
  cursor: string | undefined,
  scope: string,
  placeSchema: z.ZodType<Place>,
): Place | undefined => {
  const place = cursor === undefined ? undefined : placeSchema.safeParse(unseal(scope, cursor));
  if (place?.success === false) throw problem({ kind: "InvalidCursor" });
  return place?.data;
};

/** Reads one page of a list in any order. */
export const readPage = async <Item, Place>(
  { cursor, limit }: PageRequest,
  { scope, placeSchema, placeOf, read }: Paging<Item, Place>,
): Promise<Page<Item>> => {
  // One more than asked for tells whether there is a next page.
  const items = await read(placeIn(cursor, scope, placeSchema), limit + 1);
  const last = items.length > limit ? items[limit - 1] : undefined;
  return { items: items.slice(0, limit), nextCursor: last ? cursorAt(scope, placeOf(last)) : null };
};

/** Reads one page of a list in the order of ids. */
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
