import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../../support/scratch.ts";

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
    const options = { ...state, maxBuffer: 2 ** 26 };
    const { stdout } = await promisify(execFile)("bash", ["-c", script], options).catch((error) => {
      throw new Error(`This failed:\n${code}\n${error.stdout}${error.stderr}`);
    });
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
      const file = join(state.cwd, path);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(
        file,
        language === "diff" ? patched(path, readFileSync(file, "utf8"), code) : code,
      );
    }
  }
  return state.cwd;
};
