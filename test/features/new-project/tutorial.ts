import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../../support/scratch.ts";
import { outputOf } from "./processes.ts";
import { read, write } from "./upgrade-support.ts";

const blocksIn = (markdown) =>
  [...markdown.matchAll(/^```(\w+)(?: title="(.+?)")?\n(.*?)^```$/gms)].map(
    ([, language, path, code]) => ({ language, path, code }),
  );

/** Applies each part of a diff, which must fit at exactly one place. */
const patched = (path, source, diff) =>
  diff.split(/^ ⋮\n/m).reduce((text, part) => {
    const side = (other) => `\n${part.replace(other, "").replace(/^[ +-]/gm, "")}`;
    const pieces = `\n${text}`.split(side(/^\+.*\n/gm));
    if (pieces.length !== 2)
      throw new Error(`${path} has ${pieces.length - 1} places for:\n${part}`);
    return pieces.join(side(/^-.*\n/gm)).slice(1);
  }, source);

/** What the lines that begin with `# →` expect a block to print, in their order. */
const expectedOf = (code) => {
  const pieces = (code.match(/(?<=^# → ).*/gm) ?? []).flatMap((line) => line.split("…"));
  return new RegExp(pieces.map((piece) => piece.replace(/[^\w ]/g, "\\$&")).join(".*"), "s");
};

/** One terminal: its variables and its folder last from one block to the next. */
const terminal = (cwd, env) => {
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

/**
 * Does what a page says, block by block, from the folder `cwd`. Only the service's port differs:
 * `start` stands in for `npm start` in a second terminal, and gives the address and `stop`.
 */
export const follow = async (page, { cwd, env, start, expect }) => {
  const { state, run } = terminal(cwd, env);
  let service = {};
  for (const { language, path, code } of blocksIn(readFileSync(page, "utf8"))) {
    if (code === "npm start\n") {
      await service.stop?.();
      service = await start(state.cwd);
      state.env.API = service.url;
    } else if (language === "sh") {
      const printed = await run(code.replace("http://localhost:8080", service.url));
      expect(printed, code).toMatch(expectedOf(code));
    } else {
      const text = language === "diff" ? patched(path, read(state.cwd, path), code) : code;
      write(state.cwd, { [path]: text });
    }
  }
  return state.cwd;
};
