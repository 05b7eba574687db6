import type { Contract } from "../../src/api/contract/contract.ts";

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
