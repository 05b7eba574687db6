import { contracts } from "../contract.ts";
import { implement, type Routes } from "../routes.ts";

const routes = contracts({
  healthcheck: {
    method: "get",
    path: "/healthcheck",
    tags: ["Operations"],
    summary: "Check that the process is alive",
    access: "public",
    responses: { 200: { description: "It is. The body is empty." } },
  },
});

export const healthRoutes = (): Routes<typeof routes> =>
  implement(routes, { healthcheck: (c) => c.body(null, 200) });
