import { hash } from "node:crypto";
import type { z } from "@hono/zod-openapi";
import { type IdRange, idSchema, type WithId } from "../../domain/id.ts";
import { problem } from "../problems/problem.ts";

/** One page of a list. */
export type Page<Item> = { items: Item[]; nextCursor: string | null };

// The checksum catches a damaged cursor, and one from another list or order. It needs no secret,
// because a forged cursor can only name a position in data that the caller may read anyway.
const withChecksum = (scope: string, payload: string): string =>
  `${payload}.${hash("sha256", scope + payload).slice(0, 8)}`;

const decode = (scope: string, cursor: string): unknown => {
  const [payload = ""] = cursor.split(".");
  try {
    if (withChecksum(scope, payload) !== cursor) return undefined;
    return JSON.parse(Buffer.from(payload, "base64url").toString());
  } catch {
    return undefined;
  }
};

type PageRequest = { cursor?: string; limit: number };

type Paging<Item, Place> = {
  /** Names the list and its order. A cursor is valid only in the scope that it was made for. */
  scope: string;
  placeSchema: z.ZodType<Place>;
  /** An item's position in the order, such as its id. The cursor holds it as JSON. */
  placeOf: (item: Item) => Place;
  read: (after: Place | undefined, limit: number) => Promise<Item[]>;
};

/**
 * Makes a cursor from the position of a page's last item. Unlike an offset, a position stays right
 * when items are added or removed.
 */
export const cursorAt = (scope: string, place: unknown): string =>
  withChecksum(scope, Buffer.from(JSON.stringify(place)).toString("base64url"));

/** Reads the position out of a cursor from `cursorAt`. A damaged cursor throws a 400. */
export const placeIn = <Place>(
  cursor: string | undefined,
  scope: string,
  placeSchema: z.ZodType<Place>,
): Place | undefined => {
  const place = cursor === undefined ? undefined : placeSchema.safeParse(decode(scope, cursor));
  if (place?.success === false) throw problem({ kind: "InvalidCursor" });
  return place?.data;
};

/** Reads one page of a list in any order, and makes the cursor for the next page. */
export const readPage = async <Item, Place>(
  { cursor, limit }: PageRequest,
  { scope, placeSchema, placeOf, read }: Paging<Item, Place>,
): Promise<Page<Item>> => {
  // Reading one extra item tells whether there is a next page.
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
