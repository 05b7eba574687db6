export const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The same record with its keys in the order in which npm writes packages. */
export const sortedByKey = <Value>(record: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(record).sort(([a], [b]) => a.localeCompare(b, "en")));
