import { bulkRoutes } from "../api/routes/contents/bulk.ts";
import { contentRoutes } from "../api/routes/contents/contents.ts";
import { contentErrors } from "../api/routes/contents/errors.ts";
import { tagRoutes } from "../api/routes/contents/tags.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { whole } from "../infrastructure/config/keys.ts";
import { memoryContents } from "../infrastructure/memory/contents/repository.ts";
import { postgresContents } from "../infrastructure/postgres/contents/repository.ts";
import type { Feature } from "../wiring/feature.ts";

type Config = { api: { library_limit_mib?: number } };

const routes = [contentRoutes, bulkRoutes, tagRoutes];

/** Texts and links under tags. */
export const contents: Feature<ContentDependencies, typeof routes, unknown, Config> = {
  name: "contents",
  settings: { api: { library_limit_mib: whole(1, 1_000_000_000).optional() } },
  open: ({ database, config: { api } }) => ({
    contents:
      database.kind === "memory"
        ? memoryContents(database, api.library_limit_mib)
        : postgresContents(database, api.library_limit_mib),
  }),
  errors: contentErrors,
  routes,
};
