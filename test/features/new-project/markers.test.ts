import { expect, test } from "vitest";
import { pruneImports } from "../../../src/cli/new-project/imports.ts";
import { applyMarkers } from "../../../src/cli/new-project/markers.ts";

const marked = [
  "a; // #only mail",
  "  // #region groups",
  "  b;",
  "  // #else c;",
  "  // #endregion",
  "<!-- #region mail -->",
  "d",
  "<!-- #endregion -->",
  "e; // #only any",
  "",
].join("\n");

test.each([
  [[], "  c;\n"],
  [["mail"], "a;\n  c;\nd\ne;\n"],
  [["groups"], "  b;\ne;\n"],
])("with the features %j, marked text is %j", (features, expected) => {
  expect(applyMarkers(marked, features)).toBe(expected);
});

test.each([
  ['import { a, b } from "x";\nb(c.a);', 'import { b } from "x";\nb(c.a);'],
  ['import { a, type B } from "x";\nlet c: B;', 'import type { B } from "x";\nlet c: B;'],
  ['import {\n  a as c,\n  b,\n} from "x";\n[...c];', 'import { a as c } from "x";\n[...c];'],
  ['import type { A } from "x";\n// A is gone.', "// A is gone."],
])("%j loses its unused imports", (source, expected) => {
  expect(pruneImports(source)).toBe(expected);
});
