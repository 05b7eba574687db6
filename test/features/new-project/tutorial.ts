import { blocksIn, expectedOf, terminal } from "../../docs/terminal.ts";
import { read, write } from "./upgrade-support.ts";

/** Applies each part of a diff, which must fit at exactly one place. */
const patched = (path, source, diff) =>
  diff.split(/^ ⋮\n/m).reduce((text, part) => {
    const side = (other) => `\n${part.replace(other, "").replace(/^[ +-]/gm, "")}`;
    const pieces = `\n${text}`.split(side(/^\+.*\n/gm));
    if (pieces.length !== 2)
      throw new Error(`${path} has ${pieces.length - 1} places for:\n${part}`);
    return pieces.join(side(/^-.*\n/gm)).slice(1);
  }, source);

/**
 * Does what a page says, block by block, from the folder `cwd`. Only the service's port differs:
 * `start` stands in for `npm start` in a second terminal, and gives the address and `stop`.
 */
export const follow = async (page, { cwd, env, start, expect }) => {
  const { state, run } = terminal(cwd, env);
  let service = {};
  for (const { language, path, code } of blocksIn(page)) {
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
