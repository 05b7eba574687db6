import type { Id } from "./id.ts";

/** A stretch of a list in the order of ids, which is oldest first. */
export type IdRange<Entity extends string> = {
  readonly after?: Id<Entity>;
  readonly limit: number;
};
