import type { Hono } from "hono";
import type { AppEnv } from "#kit/http";

const LINKDING_PATH = /^\/(api\/|bookmarks\b|health$)/;

/** linkding's paths end in a slash, which some clients leave out. The contracts have the shorter form. */
export const acceptLastSlash = (app: Hono<AppEnv>): void => {
  const routes = app.routes.filter(({ path }) => LINKDING_PATH.test(path));
  for (const { method, path, handler } of routes) app.on(method, `${path}/`, handler);
};
