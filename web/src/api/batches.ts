/** The ids of many more would not fit in a request. */
const BATCH = 10_000;

export const batchesOf = <Item>(items: Item[], size = BATCH): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, n) =>
    items.slice(n * size, (n + 1) * size),
  );
