import { z } from "@hono/zod-openapi";
import { digestOf } from "../../domain/accounts/secret.ts";
import type { CoreDependencies } from "../../domain/dependencies.ts";
import type { Health } from "../../domain/health.ts";
import type { Grants, Some } from "../access/grants.ts";
import { contracts, storageFailures } from "../contract/contract.ts";
import { implement, type Routes } from "../contract/routes.ts";
import { coreErrors } from "../problems/core-errors.ts";
import { problem } from "../problems/problem.ts";

const section = { name: "Operations", description: "For whoever runs the service." };

const routes = contracts({
  healthcheck: {
    method: "get",
    path: "/healthcheck",
    section,
    summary: "Check that the process is alive",
    access: "public",
    responses: { 200: { description: "It is. The body is empty." } },
  },
  readiness: {
    method: "get",
    path: "/readiness",
    section,
    summary: "Check that this instance should get requests",
    access: "public",
    responses: { 200: { description: "It should. The body is empty." } },
    fails: [coreErrors.Draining, ...storageFailures],
  },
  getMetrics: {
    method: "get",
    path: "/metrics",
    section,
    summary: "Get metrics for Prometheus",
    description: "Off unless `[metrics] token` is set. No user's token opens it.",
    access: "public",
    security: [{ metrics: [] }],
    responses: {
      200: { description: "The metrics.", content: { "text/plain": { schema: z.string() } } },
    },
    fails: [coreErrors.RouteNotFound, coreErrors.WrongMetricsToken],
  },
});

const grants: Grants<CoreDependencies, { public: { health: Some<Health, "check"> } }> = {
  public: ({ health }) => ({ health }),
};

export const operationRoutes: Routes<typeof routes, CoreDependencies> = implement(routes, grants, {
  healthcheck: (c) => c.body(null, 200),

  async readiness(c, { health }) {
    if (c.get("runtime").draining.aborted) throw problem({ kind: "Draining" });
    await health.check();
    return c.body(null, 200);
  },

  async getMetrics(c) {
    const { metrics, config } = c.get("runtime");
    if (!metrics) throw problem({ kind: "RouteNotFound" });
    const [, token] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
    // Comparing digests takes a time that says nothing about the token.
    const isKnown = token && digestOf(token) === digestOf(config.metrics.token ?? "");
    if (!isKnown) throw problem({ kind: "WrongMetricsToken", wasSent: token !== undefined });
    return c.text(await metrics.render(), 200, {
      "Content-Type": "text/plain; version=0.0.4; charset=utf-8",
    });
  },
});
