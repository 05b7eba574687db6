/** A request with many more ids than this would exceed the server's size limit. */
const BATCH = 10_000;

export const batchesOf = <Item>(items: Item[], size = BATCH): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, n) =>
    items.slice(n * size, (n + 1) * size),
  );
