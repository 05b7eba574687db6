import { type Id, newId } from "./id.ts";
import { type Instant, now } from "./instant.ts";

/** What every item of a resource has. */
export type Stamped<Entity extends string = string> = {
  id: Id<Entity>;
  createdAt: Instant;
  updatedAt: Instant;
};

/** These fields as an item that is made now. */
export const stamped = <Entity extends string, Fields extends object>(
  fields: Fields,
): Fields & Stamped<Entity> => {
  const createdAt = now();
  return { ...fields, id: newId(), createdAt, updatedAt: createdAt };
};
