import { type AppOf, createHttpApp, operationRoutes, type Runtime } from "#kit/http";
import type { Config } from "../config.ts";
import { createGuard } from "./guard.ts";
import { adminRoutes } from "./routes/accounts/admin.ts";
import { browserSessionRoutes } from "./routes/accounts/browser-session.ts";
import { loginRoutes } from "./routes/accounts/logins.ts";
import { meRoutes } from "./routes/accounts/me.ts";
import { oauthRoutes } from "./routes/accounts/oauth.ts";
import { personalTokenRoutes } from "./routes/accounts/personal-tokens.ts";
import { registrationRoutes } from "./routes/accounts/registration.ts";
import { eventRoutes } from "./routes/changes/events.ts";
import { classicRoutes } from "./routes/classic/classic.ts";
import { bulkRoutes } from "./routes/contents/bulk.ts";
import { contentRoutes } from "./routes/contents/contents.ts";
import { problemFields } from "./routes/contents/errors.ts";
import { libraryRoutes } from "./routes/contents/library.ts";
import { mergeRoutes } from "./routes/contents/merge.ts";
import { tagRoutes } from "./routes/contents/tags.ts";
import { mountGraphql } from "./routes/graphql/mount.ts";
import { groupRoutes } from "./routes/groups/groups.ts";
import { inTermsOfRequest } from "./routes/groups/scope.ts";
import { exportRoutes } from "./routes/import-export/export.ts";
import { importRoutes } from "./routes/import-export/import.ts";
import { bookmarkRoutes } from "./routes/linkding/bookmarks.ts";
import { checkRoutes } from "./routes/linkding/check.ts";
import { bookmarkListRoutes } from "./routes/linkding/lists.ts";
import { redirectRoutes } from "./routes/linkding/redirects.ts";
import { serverRoutes } from "./routes/linkding/server.ts";
import { acceptTrailingSlash } from "./routes/linkding/slashes.ts";
import { bookmarkTagRoutes } from "./routes/linkding/tags.ts";
import { mailRoutes } from "./routes/mail/mail.ts";
import { flowRoutes } from "./routes/outside-login/flow.ts";
import { identityRoutes } from "./routes/outside-login/identities.ts";
import { searchRoutes } from "./routes/searches/routes.ts";
import { sharedRoutes } from "./routes/shares/shared.ts";
import { shareRoutes } from "./routes/shares/shares.ts";
import { withoutTrailingSlash } from "./routes/shares/visitors.ts";
import { titleRoutes } from "./routes/titles/preview.ts";
import { trashRoutes } from "./routes/trash/trash.ts";
import { twoStepRoutes } from "./routes/two-step/two-step.ts";
import { webFiles } from "./routes/web/files.ts";
import type { Services } from "./services.ts";

// The API documentation lists the routes in this order.
const routesFor = ({ auth }: Config) => [
  registrationRoutes(auth),
  twoStepRoutes, // #only two-step
  // #region outside-login
  flowRoutes,
  identityRoutes,
  // #endregion
  groupRoutes, // #only groups
  mailRoutes, // #only mail
  // #region tagger
  contentRoutes,
  bulkRoutes,
  mergeRoutes,
  libraryRoutes,
  titleRoutes,
  tagRoutes,
  searchRoutes,
  eventRoutes,
  trashRoutes,
  importRoutes,
  exportRoutes,
  classicRoutes,
  shareRoutes,
  sharedRoutes,
  // A path such as /api/bookmarks/check must come before /api/bookmarks/{id}.
  bookmarkListRoutes,
  checkRoutes,
  bookmarkRoutes,
  bookmarkTagRoutes,
  serverRoutes,
  redirectRoutes,
  // #endregion
  oauthRoutes,
  browserSessionRoutes,
  loginRoutes,
  meRoutes(auth),
  personalTokenRoutes,
  adminRoutes(auth),
  operationRoutes,
];

/** Pass this type to `hc` of `hono/client` to get a typed client. */
export type App = AppOf<ReturnType<typeof routesFor>[number]>;

export const createApp = (config: Config, services: Services, runtime: Runtime): App => {
  const app = createHttpApp({
    runtime,
    services,
    guard: createGuard(services, runtime.basePath),
    routes: routesFor(config),
    mapProblem: inTermsOfRequest, // #only groups
    problemFields, // #only tagger
  });
  // #region tagger
  acceptTrailingSlash(app);
  // The routes below have no contract, so they are not in the OpenAPI document.
  mountGraphql(app, services, runtime);
  app.get("/shared/:secret/", withoutTrailingSlash);
  app.route("/", webFiles());
  // #endregion
  return app;
};
