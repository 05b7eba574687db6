import { v7 } from "uuid";
import { z } from "zod";
import { type Brand, brand } from "./brand.ts";

/** A lower-case UUID that can't be mistaken for the id of another entity. */
export type Id<Entity extends string> = Brand<string, `${Entity}Id`>;

/** An id lives beside its entity, so that one type serves before and after storing. */
export type WithId<Entity extends string, T> = { readonly id: Id<Entity>; readonly value: T };

/** Ids ascend, which keeps things made in one millisecond in the order they were made. */
export const newId = <Entity extends string>(): Id<Entity> => brand(v7());

// Building a schema is slow, and lists ask for this one at each request.
const anyIdSchema = z.guid("must be a UUID").transform((text) => text.toLowerCase());

/** Parses a UUID, in any letter case, as an entity's id. */
export const idSchema = <Entity extends string>(): z.ZodType<Id<Entity>, string> =>
  // An entity's brand exists only in the type.
  anyIdSchema as z.ZodType<string, string> as z.ZodType<Id<Entity>, string>;

/** A stretch of a list in the order of ids, which is oldest first. */
export type IdRange<Entity extends string> = {
  readonly after?: Id<Entity>;
  readonly limit: number;
};
