import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { entryAfter, JOURNAL_FILE, migrationAfter, snapshotFileOf, sqlFileOf } from "#kit/postgres";
import { json } from "../../../src/cli/new-project/json.ts";
import { latestMigration } from "../../../src/cli/new-project/migration.ts";
import { edit, read, write } from "./upgrade-support.ts";

const MIGRATION = `ALTER TABLE "users" ADD COLUMN "motto" text DEFAULT '';--> statement-breakpoint
UPDATE users SET motto = name || ' likes Tagger';
-- #region tagger
ALTER TABLE contents ADD COLUMN motto text;
-- #endregion`;

const addColumn = (root) => {
  edit(root, "src/domain/accounts/user.ts", "export type User = {", "$&\n  motto?: string | null;");
  const tables = "src/infrastructure/postgres/accounts/tables.ts";
  edit(root, tables, /^( +)confusableKey: key.*\n/m, '$&$1motto: text("motto").default(""),\n');
  edit(root, "schema.sql", "CREATE TABLE users (", "$&\n  motto text DEFAULT '',");

  const journal = JSON.parse(read(root, JOURNAL_FILE));
  const tag = migrationAfter(latestMigration(), "motto");
  journal.entries.push(entryAfter(journal.entries.at(-1), tag));
  const snapshot = JSON.parse(read(root, snapshotFileOf(latestMigration())));
  const motto = { name: "motto", type: "text", primaryKey: false, notNull: false, default: "''" };
  Object.assign(snapshot.tables["public.users"].columns, { motto });
  write(root, {
    [sqlFileOf(tag)]: MIGRATION,
    [snapshotFileOf(tag)]: json(snapshot),
    [JOURNAL_FILE]: json(journal),
  });
};

/** A module whose import and entry go just where those of a resource "note" do. */
const addErrors = (root) => {
  write(root, { "src/api/routes/quotes/errors.ts": "export const quoteErrors: object = {};\n" });
  const services = "src/api/services.ts";
  const statement = 'import { quoteErrors } from "./routes/quotes/errors.ts";\n';
  edit(root, services, /^import \{ accountErrors .*\n/m, `$&${statement}`);
  edit(root, services, "  ...accountErrors,\n", "$&  ...quoteErrors,\n");
};

/** Copies the built Tagger, and makes it a later one: in its kit, an account route and its schema. */
export const writeNewerTagger = (root) => {
  const unneeded = /^(\.git|\.tagger|\.jwk|node_modules|bench|web|test-results)$/;
  for (const name of readdirSync(".").filter((name) => !unneeded.test(name))) {
    cpSync(name, join(root, name), { recursive: true });
  }
  edit(root, "package.json", /"version": "[^"]+"/, '"version": "99.0.0"');
  const headers = "kit/dist/http/middleware/standard-headers.js";
  edit(root, headers, '["X-Frame-Options"', '["X-Kit", "newer"], $&');
  const header = 'c.header("X-Motto", (await me.get()).value.motto ?? "");';
  edit(root, "src/api/routes/accounts/me.ts", /async getMe\(.*\n/, `$&      ${header}\n`);
  addColumn(root);
  addErrors(root);
};
