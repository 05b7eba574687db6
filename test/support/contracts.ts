import type { Contract } from "#kit/http";

/** One route under an access rule, for type tests. */
export const routeFor = <const Access extends Contract["access"]>(access: Access) =>
  ({
    route: {
      method: "get",
      path: "/",
      section: { name: "", description: "" },
      access,
      responses: { 204: { description: "" } },
    },
  }) as const;
