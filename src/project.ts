import { fileURLToPath } from "node:url";
import type { Project } from "#kit/runtime";
import { servantTemplate } from "./infrastructure/postgres/classic/adoption.ts";
import { PLANNER_SETTINGS } from "./infrastructure/postgres/contents/planner.ts";
import { allowForOldReleases } from "./infrastructure/postgres/old-releases/restore.ts";
import { fillSearchKeys } from "./infrastructure/postgres/old-releases/search-keys.ts";

/**
 * Stored data goes by these names too (the data folder, the table of migrations, backups and
 * tokens), so settle them before you have any.
 */
export const project: Project = {
  name: "tagger",
  title: "Tagger",
  prefix: "tagger_",
  secretPrefix: "tg",
  root: fileURLToPath(new URL("..", import.meta.url)),
  rootTable: "users",
  // #region tagger
  // As linkding's clients send it.
  tokenSchemes: ["Token"],
  postgres: {
    settings: PLANNER_SETTINGS,
    adoption: servantTemplate,
    afterMigrating: fillSearchKeys,
    beforeRestore: (tx, plan) => allowForOldReleases(project, tx, plan),
  },
  // #endregion
};
