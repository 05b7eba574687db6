import { err, ok, type Result } from "#kit/domain";
import { rowsOf } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import {
  type LibraryFull,
  type StoredContent,
  totalBytesOf,
} from "../../../domain/contents/content.ts";
import { revised } from "../../../domain/contents/content-edit.ts";
import { everything } from "../../../domain/contents/query/query.ts";
import { retagged, retaggingFor, type TagChange } from "../../../domain/contents/retagging.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";
import { isExposed, touchedBy, type WouldPublish } from "../../../domain/shares/tag-changes.ts";
import type { MemoryDatabase } from "../database.ts";
import { renameInSearches } from "../searches/repository.ts";
import { sharesOf } from "../shares/repository.ts";
import { isUnexpired } from "../trash/repository.ts";
import { trashIn } from "../trash/store.ts";
import { checkRoom, collectionsIn, entryOf } from "./collection.ts";

export const changeTag = (
  database: MemoryDatabase,
  limitMiB: number,
  owner: OwnerId,
  change: TagChange,
): Result<number, WouldPublish | LibraryFull> => {
  const [collection, trash] = [collectionsIn(database)(owner), trashIn(database)(owner)];
  const liveEntries = collection.select(everything);
  const live = liveEntries.map(({ content }) => content);
  // A rename reaches the trash too. A deletion doesn't, so a restored content has the tag again.
  const trashed = change.to === undefined ? [] : rowsOf(trash);
  const isTagged = ({ value }: StoredContent) => value.tags.map(tagKeyOf).includes(change.from);
  const changed = ({ id, value }: StoredContent): StoredContent => ({
    id,
    value: revised(value, { tags: retagged(value.tags, retaggingFor(change)) }),
  });

  const touched = touchedBy(change, sharesOf(database, owner));
  const candidates = [...liveEntries, ...trashed.filter(isUnexpired).map(entryOf)];
  const shareIds = touched
    .filter(({ isGuarded }) => isGuarded)
    .filter((share) =>
      candidates.some((one) =>
        isExposed(share, one, { ...entryOf(changed(one.content)), isDuplicate: one.isDuplicate }),
      ),
    )
    .map(({ id }) => id);
  if (shareIds.length > 0) return err({ kind: "WouldPublish", shareIds: shareIds.sort() });

  const [contents, entries] = [live.filter(isTagged), trashed.filter(isTagged)];
  const growthOf = (some: StoredContent[]) => totalBytesOf(some.map(changed)) - totalBytesOf(some);
  const room = checkRoom(collection, growthOf([...contents, ...entries]), limitMiB);
  if (!room.ok) return room;

  for (const { id, q } of touched) {
    const share = database.shares.get(id);
    if (share) database.shares.set(id, { ...share, q });
  }
  if (change.to !== undefined) renameInSearches(database, owner, change.from, change.to);
  for (const entry of entries) trash.set(entry.id, { ...entry.value, ...changed(entry).value });
  collection.grow(growthOf(entries));
  collection.write(contents, contents.map(changed));
  return ok(contents.length);
};
