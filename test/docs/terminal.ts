import { readFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf } from "../features/new-project/processes.ts";
import { scratchFolder } from "../support/scratch.ts";

/** The fenced code blocks of a page. A block's title is the path of the file that it belongs in. */
export const blocksIn = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w+)(?: title="(.+?)")?\n(.*?)^```$/gms)].map(
    ([, language, path, code]) => ({ language, path, code }),
  );

/** What the lines that begin with `# →` expect a block to print, in their order. */
export const expectedOf = (code) => {
  const pieces = (code.match(/(?<=^# → ).*/gm) ?? []).flatMap((line) => line.split("…"));
  return new RegExp(pieces.map((piece) => piece.replace(/[^\w ]/g, "\\$&")).join(".*"), "s");
};

/** One terminal: its variables, its functions and its folder last from one block to the next. */
export const terminal = (cwd, env) => {
  const saved = join(scratchFolder(), "terminal");
  const state = { cwd, env };
  const run = async (code) => {
    const script = `set -ae -o pipefail\n${code}\nenv -0 > '${saved}'`;
    const stdout = await outputOf(["bash", "-c", script], state);
    const variables = readFileSync(saved, "utf8").split("\0").filter(Boolean);
    state.env = Object.fromEntries(variables.map((one) => one.split(/=(.*)/s, 2)));
    state.cwd = state.env.PWD;
    return stdout;
  };
  return { state, run };
};
