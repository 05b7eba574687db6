import { fileURLToPath } from "node:url";
import type { Project } from "#kit/runtime";
import { servantTemplate } from "./infrastructure/postgres/classic/adoption.ts";
import { PLANNER_SETTINGS } from "./infrastructure/postgres/contents/planner.ts";
import { allowForOldReleases } from "./infrastructure/postgres/old-releases/restore.ts";
import { fillSearchKeys } from "./infrastructure/postgres/old-releases/search-keys.ts";

/**
 * The project's names. The data folder, the migrations table, backups and tokens are named after
 * them, so settle them before you store any data.
 */
export const project: Project = {
  name: "tagger",
  title: "Tagger",
  prefix: "tagger_",
  secretPrefix: "tg",
  root: fileURLToPath(new URL("..", import.meta.url)),
  rootTable: "users",
  // #region tagger
  // linkding's clients send `Authorization: Token …` instead of `Bearer`.
  tokenSchemes: ["Token"],
  postgres: {
    settings: PLANNER_SETTINGS,
    adoption: servantTemplate,
    afterMigrating: fillSearchKeys,
    beforeRestore: (tx, plan) => allowForOldReleases(project, tx, plan),
  },
  // #endregion
};
