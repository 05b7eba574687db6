import { randomUUID } from "node:crypto";
import { brand, now } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId, StoredContent } from "../../../domain/contents/content.ts";
import { type Collection, collectionsIn, sizeOf } from "../contents/collection.ts";
import type { MemoryDatabase } from "../database.ts";
import { trashIn } from "./store.ts";

/** As in PostgreSQL, it holds no time, which an import would take for that of storing. */
const spareId = (): ContentId => brand(randomUUID());

/** The contents as a library can take them: those whose ids it has get new ones. */
export const withFreeIds = (collection: Collection, contents: StoredContent[]): StoredContent[] =>
  contents.map(({ id, value }) => ({ id: collection.get(id) ? spareId() : id, value }));

export const moveIn = (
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
  collection.grow(sizeOf(contents));
  return contents.length;
};
