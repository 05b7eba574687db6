import { existsSync } from "node:fs";
import { join } from "node:path";
import { packRecord, RECORD_FILE, type TemplateRecord } from "../new-project/record.ts";
import type { Change } from "./change.ts";
import { fileChanges } from "./files.ts";
import { checkClean, trackedFiles } from "./git.ts";
import { migrationChanges } from "./migration.ts";

/** The step from the template that a project has to a later one. */
export type Upgrade = {
  before: TemplateRecord;
  after: TemplateRecord;
  /** The kit's tarball in the later template. */
  kit: Buffer;
  /** The migration to add. Empty if the schema stays as it is. */
  sql: string;
};

const kitChanges = (folder: string, { before, after, kit }: Upgrade): Change[] => {
  if (before.kit === after.kit) return [];
  const changes: Change[] = [{ path: after.kit, action: "added", data: kit }];
  if (existsSync(join(folder, before.kit))) changes.push({ path: before.kit, action: "deleted" });
  return changes;
};

const checkUndoable = (folder: string, changes: Change[]): void => {
  const tracked = trackedFiles(folder);
  const atRisk = changes
    .filter(({ action, data }) => action === "deleted" || data !== undefined)
    .map(({ path }) => path)
    .filter((path) => existsSync(join(folder, path)) && !tracked.has(path));
  if (atRisk.length === 0) return;
  throw new Error(
    `it would overwrite what git ignores and can't bring back: ${atRisk.join(", ")}. ` +
      "Commit that with `git add --force`, or move it away",
  );
};

/** Works out every change of an upgrade, or throws if it must be refused. It writes nothing. */
export const planUpgrade = (folder: string, upgrade: Upgrade): Change[] => {
  const { before, after, sql } = upgrade;
  checkClean(folder);
  const changes: Change[] = [
    ...fileChanges(folder, before.files, after.files),
    ...(sql ? migrationChanges(folder, before, after, sql) : []),
    ...kitChanges(folder, upgrade),
    // Last, so that a project whose upgrade was killed doesn't pass for an upgraded one.
    { path: RECORD_FILE, action: "replaced", data: packRecord(after) },
  ];
  checkUndoable(folder, changes);
  return changes;
};
