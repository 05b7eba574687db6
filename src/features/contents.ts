import { bulkRoutes } from "../api/routes/contents/bulk.ts";
import { contentRoutes } from "../api/routes/contents/contents.ts";
import { contentErrors } from "../api/routes/contents/errors.ts";
import { tagRoutes } from "../api/routes/contents/tags.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { memoryContents } from "../infrastructure/memory/contents/repository.ts";
import { postgresContents } from "../infrastructure/postgres/contents/repository.ts";
import type { Feature } from "../wiring/feature.ts";

const routes = [contentRoutes, bulkRoutes, tagRoutes];

/** Texts and links under tags. */
export const contents: Feature<ContentDependencies, typeof routes> = {
  name: "contents",
  open: ({ database }) => ({
    contents: database.kind === "memory" ? memoryContents(database) : postgresContents(database),
  }),
  errors: contentErrors,
  routes,
};
