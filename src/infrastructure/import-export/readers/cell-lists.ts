const MAX_DEPTH = 10;

/** What is nested without end would overflow the stack when it is read. */
const isShallow = (value: unknown, levels = MAX_DEPTH): boolean =>
  typeof value !== "object" ||
  (levels > 0 && Object.values(value ?? {}).every((inner) => isShallow(inner, levels - 1)));

/** The array in a sheet's cell, if the cell is one in JSON. */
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

/** The names in a cell that a program wrote as a list. They may be objects, as in JSON. */
export const namesListedIn = (cell: string): unknown[] | undefined => {
  const array = jsonArrayIn(cell);
  if (array) return array.map((name) => (typeof name === "number" ? String(name) : name));
  if (!PRINTED_LIST.test(cell)) return undefined;
  const names = cell.match(/"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/g) ?? [];
  return names.map((name) => name.slice(1, -1).replace(/\\(["'\\])/g, "$1"));
};
