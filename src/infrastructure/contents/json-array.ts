/** Writes batches of items as one JSON array. Yields nothing until the first batch has come. */
export async function* jsonArray<Item>(
  batches: AsyncIterable<Item[]>,
  toJson: (item: Item) => unknown,
): AsyncGenerator<string, void> {
  let opened = false;
  for await (const batch of batches) {
    yield (opened ? "," : "[") + JSON.stringify(batch.map(toJson)).slice(1, -1);
    opened = true;
  }
  yield opened ? "]" : "[]";
}
