import type { Handler, MiddlewareHandler } from "hono";
import { Problem, type Runtime } from "#kit/http";
import { problemPageOf } from "./page.ts";

/** A share's link. It is only a path unless `public_url` is set. */
export const shareUrlOf = ({ config }: Runtime, secret: string): string =>
  `${config.api.public_url ?? ""}/shared/${secret}`;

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

/** Redirects a link with a slash at its end, under which the page's relative links would break. */
export const withoutTrailingSlash: Handler = (c) =>
  c.redirect(
    `../${encodeURIComponent(c.req.param("secret") ?? "")}${new URL(c.req.url).search}`,
    308,
  );
