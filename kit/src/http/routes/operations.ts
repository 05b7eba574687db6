import { z } from "@hono/zod-openapi";
import type { Health } from "../../domain/health.ts";
import { digestOf } from "../../domain/secret.ts";
import type { Some } from "../access/bind.ts";
import { bearerTokenOf } from "../access/guard.ts";
import { contracts, storageFailures } from "../contract/contract.ts";
import { type GrantsFor, implement, type RoutesFor } from "../contract/routes.ts";
import { kitErrors } from "../problems/kit-errors.ts";
import { problem } from "../problems/problem.ts";

const section = { name: "Operations", description: "For whoever runs the service." };

const routes = contracts(section, {
  healthcheck: {
    method: "get",
    path: "/healthcheck",
    summary: "Check that the process is alive",
    access: "public",
    responses: { 200: { description: "It is. The body is empty." } },
  },
  readiness: {
    method: "get",
    path: "/readiness",
    summary: "Check that this instance should get requests",
    access: "public",
    responses: { 200: { description: "It should. The body is empty." } },
    fails: [kitErrors.Draining, ...storageFailures],
  },
  getMetrics: {
    method: "get",
    path: "/metrics",
    summary: "Get metrics for Prometheus",
    description: "Off unless `[metrics] token` is set. No user's token opens it.",
    access: "public",
    security: [{ metrics: [] }],
    responses: {
      200: { description: "The metrics.", content: { "text/plain": { schema: z.string() } } },
    },
    fails: [kitErrors.RouteNotFound, kitErrors.WrongMetricsToken],
  },
});

type Services = { health: Some<Health, "check"> };

const grants: GrantsFor<Services, unknown, { public: Services }> = {
  public: ({ health }) => ({ health }),
};

/** The routes `/healthcheck`, `/readiness` and `/metrics`. */
export const operationRoutes: RoutesFor<Services, unknown, typeof routes> = implement(
  routes,
  grants,
  {
    healthcheck: (c) => c.body(null, 200),

    async readiness(c, { health }) {
      if (c.get("runtime").draining.aborted) throw problem({ kind: "Draining" });
      await health.check();
      return c.body(null, 200);
    },

    async getMetrics(c) {
      const { metrics, config } = c.get("runtime");
      if (!config.metrics.token) throw problem({ kind: "RouteNotFound" });
      const token = bearerTokenOf(c);
      // Digests are compared, so that the time taken reveals nothing about the token.
      const isKnown = token && digestOf(token) === digestOf(config.metrics.token);
      if (!isKnown) throw problem({ kind: "WrongMetricsToken", wasSent: token !== undefined });
      return c.text(await metrics.render(), 200, {
        "Content-Type": "text/plain; version=0.0.4; charset=utf-8",
      });
    },
  },
);
