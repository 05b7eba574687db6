/** As PostgreSQL orders keys. JavaScript's `<` goes by UTF-16 units. */
export const byCodePoint = (one: string, other: string): number =>
  Buffer.compare(Buffer.from(one), Buffer.from(other));
