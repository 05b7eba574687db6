import { gzipSync } from "node:zlib";
import { snapshotFileOf } from "#kit/postgres";
import { manifestOf } from "#kit/runtime";
import { project } from "../../project.ts";
import type { Identity } from "./identity.ts";
import { FIRST, latestMigration } from "./migration.ts";
import type { Template } from "./template.ts";

export const RECORD_FILE = "vendor/template.json.gz";

/** Raise this when an older release would misread the record. Lower formats must stay readable. */
export const RECORD_FORMAT = 1;

/** What a project was given, which is the base of its next upgrade. */
export type TemplateRecord = {
  format: number;
  /** Tagger's version, not the project's. */
  version: string;
  identity: Identity;
  features: string[];
  /** The latest of Tagger's migrations that the project's migrations cover. */
  migration: string;
  /** The path of the kit's tarball. */
  kit: string;
  /** The drizzle-kit snapshot of the template's tables. */
  snapshot: Record<string, unknown>;
  /** The texts that an upgrade merges, by their paths. */
  files: Record<string, string>;
};

/** Leaves out the snapshot's random ids, so that equal templates give equal records. */
export const recordOf = ({ identity, features, files, kit }: Template): TemplateRecord => {
  const { id, prevId, ...snapshot } = JSON.parse(files.get(snapshotFileOf(FIRST)) ?? "");
  const isMerged = (path: string) => path !== "schema.sql" && !path.startsWith("migrations/");
  return {
    format: RECORD_FORMAT,
    version: manifestOf(project).version,
    identity,
    features,
    migration: latestMigration(),
    kit: kit.path,
    snapshot,
    files: Object.fromEntries([...files].filter(([path]) => isMerged(path))),
  };
};

export const packRecord = (record: TemplateRecord): Buffer => gzipSync(JSON.stringify(record));
