const MAX_DEPTH = 10;

/** Very deep nesting would overflow the stack in the functions that read the value later. */
const isShallow = (value: unknown, levels = MAX_DEPTH): boolean =>
  typeof value !== "object" ||
  (levels > 0 && Object.values(value ?? {}).every((inner) => isShallow(inner, levels - 1)));

/** Parses a cell that holds a JSON array. Returns undefined for any other cell. */
export const jsonArrayIn = (cell: string): unknown[] | undefined => {
  // A parse that fails is slow, and most cells are plain text.
  if (!/^\s*\[/.test(cell)) return undefined;
  try {
    const array: unknown[] = JSON.parse(cell);
    return isShallow(array) ? array : undefined;
  } catch {
    return undefined;
  }
};

/** A list as Python prints it, which is no JSON: `['a', "it's"]`. */
const PRINTED_LIST = /^\[\s*["'].*["']\s*\]$/s;

/**
 * Parses a cell that holds a list in JSON or in Python's notation. A JSON item may be an object.
 */
export const namesListedIn = (cell: string): unknown[] | undefined => {
  const array = jsonArrayIn(cell);
  if (array) return array.map((name) => (typeof name === "number" ? String(name) : name));
  if (!PRINTED_LIST.test(cell)) return undefined;
  const names = cell.match(/"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/g) ?? [];
  return names.map((name) => name.slice(1, -1).replace(/\\(["'\\])/g, "$1"));
};
