import { type Id, newId } from "./id.ts";
import { type Instant, now } from "./instant.ts";

/** The id and the two timestamps that every item of a generated resource has. */
export type Stamped<Entity extends string = string> = {
  id: Id<Entity>;
  createdAt: Instant;
  updatedAt: Instant;
};

/** Adds a new id and the current time to the fields of a new item. */
export const stamped = <Entity extends string, Fields extends object>(
  fields: Fields,
): Fields & Stamped<Entity> => {
  const createdAt = now();
  return { ...fields, id: newId(), createdAt, updatedAt: createdAt };
};
