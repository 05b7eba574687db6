export const number = (value: number): string =>
  value.toLocaleString(
    "en",
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );

export const atLeast = (value: number, target: number): string =>
  number(value) + (value >= target ? "" : " (missed)");

export const atMost = (value: number, target: number): string =>
  number(value) + (value <= target ? "" : " (missed)");

/** Starts a Markdown table, and gives the function that prints a row of it. */
export const table = (
  title: string,
  ...columns: string[]
): ((...cells: (string | number)[]) => void) => {
  const row = (...cells: (string | number)[]) =>
    console.log(
      `| ${cells.map((cell) => (typeof cell === "number" ? number(cell) : cell)).join(" | ")} |`,
    );
  console.log(`\n### ${title}\n`);
  row(...columns);
  console.log(`|${"---|".repeat(columns.length)}`);
  return row;
};
