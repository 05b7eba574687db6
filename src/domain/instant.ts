import { type Brand, brand } from "./brand.ts";

/**
 * A moment as `2024-01-31T12:00:00.000Z`. Unlike a Date it is immutable, compares with `<`, and
 * goes from the database into JSON without being parsed.
 */
export type Instant = Brand<string, "Instant">;

export const instantAt = (milliseconds: number): Instant =>
  brand(new Date(milliseconds).toISOString());

export const now = (): Instant => instantAt(Date.now());
