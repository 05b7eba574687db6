import { BREAKPOINT } from "./migration-files.ts";

const TAIL = "-- `npm run db:generate` writes all below from the later migrations. Don't edit it.";

/** Statements that a new column can be moved ahead of, since it can't depend on them. */
const INDEPENDENT = /^(CREATE (TABLE|(UNIQUE )?INDEX)|ALTER TABLE \S+ ADD CONSTRAINT) /;

const statementsIn = (sql: string): string[] =>
  sql
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n")
    .split(BREAKPOINT)
    .map((statement) => statement.trim().replace(/^\t/gm, "  "))
    .filter(Boolean)
    // The semicolon gets a line of its own, in case the last line is a comment.
    .map((statement) => (statement.endsWith(";") ? statement : `${statement}\n;`));

/** Appends a statement. ADD COLUMN is merged into its CREATE TABLE, to be easier to read. */
const withStatement = (earlier: string[], statement: string): string[] => {
  const [, table, column] = /^ALTER TABLE (\S+) ADD COLUMN ([^\n;]+);$/.exec(statement) ?? [];
  const at = earlier.findLastIndex((other) => other.startsWith(`CREATE TABLE ${table} (\n`));
  const creation = earlier[at];
  const isMovable = earlier.slice(at).every((other) => INDEPENDENT.test(other));
  // Only the layout that drizzle-kit writes is known well enough to be edited.
  const isPlain = creation && /^[^;]*\n\);$/.test(creation) && !creation.includes("--");
  if (!column || !isPlain || !isMovable) return [...earlier, statement];
  const endOfColumns = /,\n {2}CONSTRAINT |\n\);$/;
  return earlier.with(
    at,
    creation.replace(endOfColumns, (end) => `,\n  ${column}${end}`),
  );
};

/**
 * Returns the new text of schema.sql, given its old text and all migrations in order. The
 * hand-written head is kept. The migrations that the head doesn't insert into `journal` are
 * appended.
 */
export const schemaAfter = (
  schema: string,
  journal: string,
  migrations: { name: string; sql: string }[],
): string => {
  const [written = ""] = schema.replaceAll("\r\n", "\n").split(TAIL);
  const head = `${written.trimEnd()}\n`;
  const listed = head.match(new RegExp(`INSERT INTO\\s+"?${journal}\\b[^;]*`, "gi"))?.join();
  if (!listed)
    throw new Error(`schema.sql has no INSERT INTO ${journal} that lists its migrations.`);

  const later = migrations.filter(({ name }) => !listed.includes(`'${name}'`));
  const statements = later.flatMap(({ sql }) => statementsIn(sql)).reduce(withStatement, []);
  const body = statements.map((one) => (one.startsWith("CREATE TABLE") ? `\n${one}` : one));
  const rows = later.map(({ name }) => `  ('${name.replaceAll("'", "''")}')`).join(",\n");
  const tail = `\n${TAIL}\n${body.join("\n")}\n\nINSERT INTO ${journal} VALUES\n${rows};\n`;
  const text = later.length > 0 ? head + tail : head;
  return schema.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
};
