import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import {
  entryAfter,
  JOURNAL_FILE,
  migrationAfter,
  schemaAfter,
  snapshotFileOf,
  sqlFileOf,
} from "#kit/postgres";
import { json } from "../new-project/json.ts";
import type { TemplateRecord } from "../new-project/record.ts";
import type { Change } from "./change.ts";
import { mergeSnapshot } from "./merge-snapshot.ts";
import { parseJson, readIfPresent, readRequired } from "./project-file.ts";

const journalSchema = z.looseObject({
  entries: z.array(z.looseObject({ idx: z.number(), tag: z.string().regex(/^\d+_/) })),
});

const added = (folder: string, path: string, data: string): Change => {
  if (!existsSync(join(folder, path))) return { path, action: "added", data };
  throw new Error(`${path} is in the way of the next migration, and ${JOURNAL_FILE} lacks it`);
};

const schemaChanges = (
  folder: string,
  { identity }: TemplateRecord,
  earlier: string[],
  next: { name: string; sql: string },
): Change[] => {
  const path = "schema.sql";
  const file = readIfPresent(folder, path);
  if (!file) return [{ path, action: "skipped", note: "the schema changed, but you deleted it" }];
  // A project may have changed its prefix since it was made.
  const [, table = `${identity.prefix}migrations`] =
    /CREATE TABLE\s+"?(\w*migrations)"?\s*\(\s*name text/i.exec(file.text) ?? [];
  const all = earlier.map((name) => ({ name, sql: readRequired(folder, sqlFileOf(name)).text }));
  const data = file.restyled(schemaAfter(file.text, table, [...all, next]));
  return [{ path, action: "merged", data }];
};

/** Adds `sql` as the project's next migration, as drizzle-kit would have recorded it. */
export const migrationChanges = (
  folder: string,
  before: TemplateRecord,
  after: TemplateRecord,
  sql: string,
): Change[] => {
  const journalFile = readRequired(folder, JOURNAL_FILE);
  const journal = parseJson(JOURNAL_FILE, journalFile.text, journalSchema);
  const last = journal.entries.at(-1);
  if (!last) throw new Error(`${JOURNAL_FILE} lists no migration`);
  const name = migrationAfter(last.tag, "upgrade");
  const entries = [...journal.entries, entryAfter(last, name)];

  const latest = snapshotFileOf(last.tag);
  const yours = parseJson(latest, readRequired(folder, latest).text, z.looseObject({}));
  const snapshot = mergeSnapshot({ base: before.snapshot, yours, theirs: after.snapshot });
  const earlier = journal.entries.map(({ tag }) => tag);
  return [
    added(folder, sqlFileOf(name), sql),
    added(folder, snapshotFileOf(name), json(snapshot)),
    {
      path: JOURNAL_FILE,
      action: "merged",
      data: journalFile.restyled(json({ ...journal, entries })),
    },
    ...schemaChanges(folder, before, earlier, { name, sql }),
  ];
};
