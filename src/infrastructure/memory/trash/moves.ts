import { randomUUID } from "node:crypto";
import { brand, now } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import {
  type ContentId,
  type StoredContent,
  totalBytesOf,
} from "../../../domain/contents/content.ts";
import { type Collection, collectionsIn } from "../contents/collection.ts";
import type { MemoryDatabase } from "../database.ts";
import { trashIn } from "./store.ts";

/**
 * A random UUID, as PostgreSQL gives. An import would take a UUIDv7's time for when it was stored.
 */
const spareId = (): ContentId => brand(randomUUID());

/** Gives a new id to each content whose id the library already uses. */
export const withFreeIds = (collection: Collection, contents: StoredContent[]): StoredContent[] =>
  contents.map(({ id, value }) => ({ id: collection.get(id) ? spareId() : id, value }));

export const moveToTrash = (
  database: MemoryDatabase,
  owner: OwnerId,
  contents: StoredContent[],
): number => {
  const [collection, trash] = [collectionsIn(database)(owner), trashIn(database)(owner)];
  const deletedAt = now();
  for (const { id, value } of contents) {
    const earlier = trash.get(id);
    if (earlier) trash.set(spareId(), earlier);
    trash.set(id, { ...value, deletedAt });
  }
  collection.write(contents, []);
  // The trash still counts toward the library's size.
  collection.grow(totalBytesOf(contents));
  return contents.length;
};
