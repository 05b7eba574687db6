import type { Id, IdRange, WithId } from "../domain/id.ts";

/** The entries of a Map, as `{ id, value }` rows. */
export const rowsOf = <Entity extends string, Value>(
  table: Map<Id<Entity>, Value>,
): WithId<Entity, Value>[] => [...table].map(([id, value]) => ({ id, value }));

/** Sorts rows by id, and returns those that the range asks for. */
export const inRange = <Entity extends string, Value>(
  rows: WithId<Entity, Value>[],
  { after, limit }: IdRange<Entity>,
): WithId<Entity, Value>[] =>
  rows
    .filter(({ id }) => !after || id > after)
    .sort((one, other) => (one.id < other.id ? -1 : 1))
    .slice(0, limit);

/** Deletes the entries that match. */
export const removeWhere = <Key, Value>(
  table: Map<Key, Value>,
  matches: (value: Value, key: Key) => boolean,
): void => {
  for (const [key, value] of table) if (matches(value, key)) table.delete(key);
};
