import type { Handler, MiddlewareHandler } from "hono";
import { Problem } from "#kit/http";
import { problemPageOf } from "./page.ts";

/** Tells search engines to keep away, and gives a browser its errors as pages. */
export const forVisitors: MiddlewareHandler = async (c, next) => {
  await next();
  if (c.error && c.req.header("accept")?.includes("text/html")) {
    const page = String(
      await problemPageOf(Problem.from(c.error).body, c.req.path, c.req.query("q")),
    );
    c.res = new Response(page, { status: c.res.status });
    c.res.headers.set("Content-Type", "text/html; charset=utf-8");
  }
  c.res.headers.set("X-Robots-Tag", "noindex, nofollow");
};

/** People and programs add a slash to a link, under which the page's relative links would fail. */
export const withoutLastSlash: Handler = (c) =>
  c.redirect(
    `../${encodeURIComponent(c.req.param("secret") ?? "")}${new URL(c.req.url).search}`,
    308,
  );
