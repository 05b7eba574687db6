import { v7 } from "uuid";
import { z } from "zod";
import { type Brand, brand } from "./brand.ts";

/** A lower-case UUID that can't be mistaken for the id of another entity. */
export type Id<Entity extends string> = Brand<string, `${Entity}Id`>;

/** A stored entity with its id. The id is kept outside, so `T` also serves before it is stored. */
export type WithId<Entity extends string, T> = { readonly id: Id<Entity>; readonly value: T };

/** Makes a UUIDv7. Ids from one process sort in order of creation, even within a millisecond. */
export const newId = <Entity extends string>(): Id<Entity> => brand(v7());

// Shared by all entities, because building a schema is slow and lists need one for each request.
const anyIdSchema = z.guid("must be a UUID").transform((text) => text.toLowerCase());

/** Parses a UUID, in any letter case, as an entity's id. */
export const idSchema = <Entity extends string>(): z.ZodType<Id<Entity>, string> =>
  // An entity's brand exists only in the type.
  anyIdSchema as z.ZodType<string, string> as z.ZodType<Id<Entity>, string>;

/** Asks for up to `limit` items after an id. Ids sort oldest first. */
export type IdRange<Entity extends string> = {
  readonly after?: Id<Entity>;
  readonly limit: number;
};
