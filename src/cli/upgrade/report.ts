import type { Change } from "./change.ts";

const ORDER: Change["action"][] = ["replaced", "added", "deleted", "merged", "skipped", "conflict"];

const NEXT_STEPS = "  npm install\n  npm run openapi\n  npm test";

const lineOf = ({ action, path, note }: Change): string =>
  `  ${action.padEnd(10)}${path}${note ? ` (${note})` : ""}`;

/** A line for each file. Those that need attention come last, where they are seen. */
export const listOf = (changes: Change[]): string =>
  ORDER.flatMap((wanted) =>
    changes
      .filter(({ action }) => action === wanted)
      .map(lineOf)
      .sort(),
  ).join("\n");

/** What the user does after an upgrade. */
export const adviceFor = (folder: string, conflicts: number): string => {
  if (conflicts === 0) return `In ${folder}, look over \`git diff\`, and run:\n\n${NEXT_STEPS}`;
  const count = conflicts === 1 ? "1 file has a conflict" : `${conflicts} files have conflicts`;
  return `${count}. Lines in dispute are between <<<<<<< and >>>>>>>.
Settle them, and then run in ${folder}:\n\n${NEXT_STEPS}`;
};
