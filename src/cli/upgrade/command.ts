import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Command } from "#kit/cli";
import { FatalError, messageOf } from "#kit/runtime";
import { recordOf } from "../new-project/record.ts";
import { templateFor } from "../new-project/template.ts";
import { applyChanges } from "./apply.ts";
import { scriptsAfter, sqlFor } from "./migration-sql.ts";
import { planUpgrade } from "./plan.ts";
import { readRecord } from "./read-record.ts";
import { adviceFor, listOf } from "./report.ts";

const upgrade = (folder: string, isDryRun: boolean): void => {
  const before = readRecord(folder);
  const { identity, features } = before;
  const template = templateFor(identity, features);
  const after = recordOf(template);
  if (isDeepStrictEqual(before, after)) {
    console.log(`${identity.title} is up to date with this Tagger. Nothing was changed.`);
    return;
  }

  const sql = sqlFor(scriptsAfter(before.migration), identity, features);
  const changes = planUpgrade(folder, { before, after, kit: template.kit.bytes, sql });
  const conflicts = changes.filter(({ action }) => action === "conflict").length;
  const what = `${identity.title} to Tagger ${after.version}`;
  if (isDryRun) {
    console.log(`This would upgrade ${what}:\n\n${listOf(changes)}\n\nNothing was changed.`);
  } else {
    applyChanges(folder, changes);
    console.log(`Upgraded ${what}:\n\n${listOf(changes)}\n\n${adviceFor(folder, conflicts)}`);
  }
  if (conflicts > 0) process.exitCode = 1;
};

export const upgradeCommand: Command = {
  summary: "Bring a project that `new` wrote up to this release, and keep your edits",
  operand: "DIR",
  options: { "dry-run": {} },
  ignoresConfig: true,
  async run({ operand, options }) {
    const folder = resolve(operand);
    try {
      upgrade(folder, "dry-run" in options);
    } catch (error) {
      throw new FatalError(`Can't upgrade ${folder}: ${messageOf(error).replace(/\.$/, "")}.`);
    }
  },
};
