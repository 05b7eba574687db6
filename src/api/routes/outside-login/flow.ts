import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { type AppEnv, contracts, implement, originOf, Problem, publicPath } from "#kit/http";
import type { Routes } from "../../permit.ts";
import { handOver } from "../accounts/session-cookie.ts";
import { keepSecret, secretOf } from "./cookie.ts";
import { outsideErrors as errors } from "./errors.ts";
import { outsideGrants } from "./grants.ts";
import { section } from "./section.ts";

const params = z.object({ provider: z.string().meta({ example: "company" }) });
const description = "For a browser. A failure redirects to `/?login_error=CODE`.";

const routes = contracts(section, {
  startOutsideLogin: {
    method: "get",
    path: "/v1/auth/{provider}/start",
    summary: "Go to a provider to log in",
    description,
    access: "public",
    request: { params },
    responses: { 302: { description: "To the provider, with a cookie that marks this browser." } },
    fails: [errors.ProviderNotFound],
  },
  finishOutsideLogin: {
    method: "get",
    path: "/v1/auth/{provider}/callback",
    summary: "Come back from a provider",
    description,
    access: "public",
    // Providers add parameters of their own.
    request: {
      params,
      query: z.looseObject({ code: z.string().optional(), state: z.string().optional() }),
    },
    responses: { 302: { description: "To `/`. A login sets the cookie of `/v1/session`." } },
    fails: [errors.ProviderNotFound],
  },
});

const redirectToPage = (c: Context<AppEnv>, query: Record<string, string>) => {
  const search = String(new URLSearchParams(query));
  return c.redirect(publicPath(c, search ? `/?${search}` : "/"), 302);
};

/** Turns a failure into a query parameter, so that a browser shows the page and not raw JSON. */
const errorQueryOf = (c: Context<AppEnv>, error: unknown) => {
  if (!(error instanceof Problem) || error.error.kind === "ProviderNotFound") throw error;
  const { code } = error.body;
  c.get("runtime").log.info(
    { context: "outside-login", code },
    "A login through a provider failed",
  );
  return { login_error: code };
};

export const flowRoutes: Routes<typeof routes> = implement(routes, outsideGrants, {
  async startOutsideLogin(c, { outsideLogin }) {
    try {
      const { url, secret } = await outsideLogin.begin(
        c.req.valid("param").provider,
        originOf(c).address,
      );
      keepSecret(c, secret);
      return c.redirect(url, 302);
    } catch (error) {
      return redirectToPage(c, errorQueryOf(c, error));
    }
  },

  async finishOutsideLogin(c, { outsideLogin, sessions }) {
    const query = new URL(c.req.url).searchParams;
    const callback = { provider: c.req.valid("param").provider, secret: secretOf(c), query };
    const origin = originOf(c);
    const pageQuery: Record<string, string> = {};
    try {
      const flow = await outsideLogin.resume(callback);
      if (flow.userId) pageQuery.view = "account";
      const user = await outsideLogin.finish(flow, callback, origin.address);
      if (user) {
        const proof = { user, stillHolds: user.stillHolds, isWhole: true };
        handOver(c, await sessions.grantTo(proof, origin));
      }
      return redirectToPage(c, pageQuery);
    } catch (error) {
      return redirectToPage(c, { ...pageQuery, ...errorQueryOf(c, error) });
    }
  },
});
