import { cache } from "./features/cache.ts";
import { changes } from "./features/changes.ts";
import { classic } from "./features/classic.ts";
import { contents } from "./features/contents.ts";
import { graphql } from "./features/graphql.ts";
import { groups } from "./features/groups.ts";
import { importExport } from "./features/import-export.ts";
import { mail } from "./features/mail.ts";
import { newProject } from "./features/new-project.ts";
import { outsideLogin } from "./features/outside-login.ts";
import { shares } from "./features/shares.ts";
import { trash } from "./features/trash.ts";
import { twoStep } from "./features/two-step.ts";
import { web } from "./features/web.ts";

// biome-ignore format: one line for each feature, after those that it needs
const list = [
  twoStep,
  outsideLogin,
  groups,
  mail,
  contents,
  cache,
  changes,
  trash,
  importExport,
  classic,
  shares,
  graphql,
  web,
  newProject,
] as const;

/** Any one of the features. */
export type Features = (typeof list)[number];

export const features: readonly Features[] = list;
export type { Change } from "./features/changes.ts";
