import { classicRoutes } from "../api/routes/classic/classic.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { servantTemplate } from "../infrastructure/postgres/classic/adoption.ts";
import type { Feature } from "../wiring/feature.ts";

const routes = [classicRoutes];

/** servant-template's routes for contents, and the adoption of its database. */
export const classic: Feature<object, typeof routes, ContentDependencies> = {
  name: "classic",
  needs: ["contents"],
  adoption: servantTemplate,
  errors: {},
  routes,
};
