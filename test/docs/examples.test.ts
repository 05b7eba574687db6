import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { serveCommand } from "../support/command.ts";
import { databaseFor } from "../support/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startService } from "../support/service.ts";
import { blocksIn, expectedOf, terminal } from "./terminal.ts";

const BOOKMARKS = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<DL><p>
  <DT><A HREF="https://www.postgresql.org/docs/" ADD_DATE="1700000000">PostgreSQL</A>
</DL><p>`;

const codeIn = (page, wanted) =>
  blocksIn(page).flatMap(({ language, code }) => (language === wanted ? code : []));

const [starting, loggingIn, ...others] = codeIn("README.md", "sh");
const building = others.pop();

const errorStatusesIn = (text) => text.match(/"status":[45]\d\d/g) ?? [];

/** Types the blocks into one terminal. Only the service's address differs from what they say. */
const runAll = async (blocks, url) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "bookmarks.html"), BOOKMARKS);
  const { run } = terminal(cwd, { PATH: process.env.PATH });
  for (const code of blocks) {
    const printed = await run(code.replace("http://localhost:8080", url));
    expect(printed, code).toMatch(expectedOf(code));
    // curl succeeds whatever the status, so look for errors that the block doesn't announce.
    expect(errorStatusesIn(printed), `${code}\n${printed}`).toEqual(errorStatusesIn(code));
  }
};

describe("the README", () => {
  test("has shell examples that work on a fresh service", async () => {
    // Together these two come to the built command, with no arguments and no configuration.
    expect(starting).toBe("npm ci\nnpm start\n");
    const { url } = await serveCommand();
    await runAll([loggingIn, ...others], url);
  });

  // `npm run test:template` runs the tutorial, which takes minutes.
  test("starts a project with the commands that the tutorial begins with", () => {
    const lines = building.trim().split("\n");
    const tutorial = codeIn("docs/tutorial.md", "sh").join("").split("\n");
    expect([...new Set(tutorial.filter((line) => lines.includes(line)))]).toEqual(lines);
  });

  test("quotes its route as the source has it", () => {
    const [excerpt] = codeIn("README.md", "ts");
    const source = readFileSync("src/api/routes/searches/routes.ts", "utf8").split("\n");
    const quoted = excerpt.split("\n").filter((line) => !line.startsWith("//"));
    expect(quoted.filter((line) => !source.includes(line))).toEqual([]);
  });
});

test.each([
  ...["accounts", "api", "classic", "contents", "groups"],
  ...["import-export", "linkding", "links", "search", "shares"],
])("docs/%s.md has examples that work after the README's login", async (page) => {
  const calls = codeIn(`docs/${page}.md`, "sh").filter((code) => !/^np[mx] /.test(code));
  expect(calls).not.toEqual([]);
  const { url } = await startService({ database: await databaseFor("postgres") });
  await runAll([loggingIn, ...calls], url);
});
