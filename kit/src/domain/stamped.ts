import { type Id, newId } from "./id.ts";
import { type Instant, now } from "./instant.ts";

/** What every item of a resource has. */
export type Stamped<Entity extends string = string> = {
  id: Id<Entity>;
  createdAt: Instant;
  updatedAt: Instant;
};

/** The id and the times of an item that is made now. */
export const newStamps = <Entity extends string>(): Stamped<Entity> => {
  const createdAt = now();
  return { id: newId(), createdAt, updatedAt: createdAt };
};
