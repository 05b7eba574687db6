import { z } from "@hono/zod-openapi";
import { digestOf } from "../../domain/accounts/secret.ts";
import { contracts, storageFailures } from "../contract.ts";
import { Problem } from "../problem.ts";
import { implement, type Routes } from "../routes.ts";
import type { Services } from "../services.ts";

const tags = ["Operations"];

const routes = contracts({
  healthcheck: {
    method: "get",
    path: "/healthcheck",
    tags,
    summary: "Check that the process is alive",
    access: "public",
    responses: { 200: { description: "It is. The body is empty." } },
  },
  readiness: {
    method: "get",
    path: "/readiness",
    tags,
    summary: "Check that this instance should get requests",
    access: "public",
    responses: { 200: { description: "It should. The body is empty." } },
    fails: ["Draining", ...storageFailures],
  },
  getMetrics: {
    method: "get",
    path: "/metrics",
    tags,
    summary: "Get metrics for Prometheus",
    description: "Off unless `[metrics] token` is set. No user's token opens it.",
    access: "public",
    security: [{ metrics: [] }],
    responses: {
      200: { description: "The metrics.", content: { "text/plain": { schema: z.string() } } },
    },
    fails: ["RouteNotFound", "WrongMetricsToken"],
  },
});

export const operationRoutes = ({ health }: Services): Routes<typeof routes> =>
  implement(routes, {
    healthcheck: (c) => c.body(null, 200),

    async readiness(c) {
      if (c.get("runtime").draining.aborted) throw new Problem({ kind: "Draining" });
      await health.check();
      return c.body(null, 200);
    },

    async getMetrics(c) {
      const { metrics, config } = c.get("runtime");
      if (!metrics) throw new Problem({ kind: "RouteNotFound" });
      // Comparing digests takes a time that says nothing about the token.
      const isKnown =
        digestOf(c.req.header("authorization") ?? "") ===
        digestOf(`Bearer ${config.metrics.token}`);
      if (!isKnown) throw new Problem({ kind: "WrongMetricsToken" });
      return c.text(await metrics.render(), 200, {
        "Content-Type": "text/plain; version=0.0.4; charset=utf-8",
      });
    },
  });
