import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { knownMigrations, sqlFileOf } from "#kit/postgres";
import { manifestOf } from "#kit/runtime";
import { project } from "../../project.ts";
import { OFFERED } from "../new-project/choice.ts";
import { FIRST } from "../new-project/migration.ts";
import { RECORD_FILE, RECORD_FORMAT, type TemplateRecord } from "../new-project/record.ts";

const recordSchema: z.ZodType<TemplateRecord> = z.object({
  format: z.number(),
  version: z.string(),
  identity: z.object({
    name: z.string(),
    title: z.string(),
    prefix: z.string(),
    secretPrefix: z.string(),
  }),
  features: z.array(z.string()),
  migration: z.string(),
  kit: z.string(),
  snapshot: z.record(z.string(), z.unknown()),
  files: z.record(z.string(), z.string()),
});

const whyNoRecord = (folder: string): string => {
  if (!existsSync(folder)) return "there is no such folder";
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) return "it has no package.json. Name the project's own folder";
  if (/"service-kit"\s*:/.test(readFileSync(manifest, "utf8"))) {
    return (
      `it has no ${RECORD_FILE}, the record of what it was made from. If that was deleted, ` +
      "restore it. A project from before there were records can't be upgraded, and keeps working " +
      "as it is"
    );
  }
  return existsSync(join(folder, sqlFileOf(FIRST)))
    ? "it is from before the kit, so it can't be upgraded. It keeps working as it is"
    : "it is not a project that `tagger new` wrote";
};

const unpack = (bytes: Buffer): unknown => {
  try {
    return JSON.parse(gunzipSync(bytes).toString());
  } catch {
    return undefined;
  }
};

const fromNewer = (evidence: string) =>
  new Error(`it is from a newer Tagger (${evidence}). Upgrade it with that one, or a later one`);

/** Pre-releases count as their release. */
const isLater = (version: string, than: string): boolean => {
  const release = (one: string) => one.replace(/[-+].*/, "");
  return release(version).localeCompare(release(than), "en", { numeric: true }) > 0;
};

/** A project's record. It throws, with the reason, unless this release can upgrade the project. */
export const readRecord = (folder: string): TemplateRecord => {
  if (!existsSync(join(folder, RECORD_FILE))) throw new Error(whyNoRecord(folder));
  const content = unpack(readFileSync(join(folder, RECORD_FILE)));
  const { format = 0 } = z.object({ format: z.number() }).safeParse(content).data ?? {};
  if (format > RECORD_FORMAT) throw fromNewer(`its record has the format ${format}`);
  const record = recordSchema.safeParse(content).data;
  if (!record) throw new Error(`${RECORD_FILE} is damaged. Restore it from git`);

  const { version } = manifestOf(project);
  if (isLater(record.version, version))
    throw fromNewer(`${record.version}, and this is ${version}`);
  if (!knownMigrations(project).includes(record.migration)) {
    throw fromNewer(`it has the migration ${record.migration}`);
  }
  const feature = record.features.find((name) => !OFFERED.includes(name));
  if (feature) throw fromNewer(`it has the feature ${feature}`);
  return record;
};
