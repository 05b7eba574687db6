import type { Hono } from "hono";
import type { AppEnv } from "#kit/http";

const LINKDING_PATH = /^\/(api\/|bookmarks\b|health$)/;

/**
 * Serves each linkding route with a trailing slash too. linkding's own paths have one, but some
 * clients leave it out, and so do the contracts.
 */
export const acceptTrailingSlash = (app: Hono<AppEnv>): void => {
  const routes = app.routes.filter(({ path }) => LINKDING_PATH.test(path));
  for (const { method, path, handler } of routes) app.on(method, `${path}/`, handler);
};
