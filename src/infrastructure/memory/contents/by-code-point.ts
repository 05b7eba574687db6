/** Compares by code point, as PostgreSQL sorts keys. JavaScript's `<` compares UTF-16 units. */
export const byCodePoint = (one: string, other: string): number =>
  Buffer.compare(Buffer.from(one), Buffer.from(other));
