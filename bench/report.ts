import { median } from "./load.ts";

export const number = (value: number): string =>
  value.toLocaleString(
    "en",
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );

/** The median of the rounds, then the lowest and the highest. */
export const spread = (values: number[]): string =>
  values.length === 1
    ? number(median(values))
    : `${number(median(values))} (${number(Math.min(...values))} to ${number(Math.max(...values))})`;

const judged = (values: number[], holds: (value: number) => boolean): string =>
  `${spread(values)}: ${values.every(holds) ? "met" : values.some(holds) ? "unclear" : "missed"}`;

export const atLeast = (values: number[], target: number): string =>
  judged(values, (value) => value >= target);

export const atMost = (values: number[], target: number): string =>
  judged(values, (value) => value <= target);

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
