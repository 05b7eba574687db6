import { implement } from "../../src/api/contract/routes.ts";
import { accountGrants } from "../../src/api/routes/accounts/grants.ts";
import type { AsyncResult } from "../../src/domain/result.ts";
import type { Feature } from "../../src/wiring/feature.ts";
import { routeFor } from "../support/contracts.ts";

implement(routeFor("public"), accountGrants, {
  route(c, granted) {
    // refused: "caller"
    c.get("caller");
    // refused: Property 'caller' does not exist
    console.log(granted.caller);
    // refused: Property 'create' does not exist
    console.log(granted.accounts.create);
    return c.body(null, 204);
  },
});

implement(routeFor("read"), accountGrants, {
  async route(c, granted) {
    // refused: Property 'users' does not exist
    await granted.users.update(granted.caller.userId, { role: "admin" });
    // refused: "services"
    c.get("services");
    // refused: Expected 0 arguments
    await granted.me.get(granted.caller.userId);
    return c.body(null, 204);
  },
});

implement(routeFor("admin"), accountGrants, {
  async route(c, granted) {
    await granted.users.update(granted.caller.userId, { role: "admin" });
    return c.body(null, 204);
  },
});

type Gives = { oven: { bake: () => AsyncResult<void, { kind: "Burnt" }> } };

export const withoutItsRow: Feature<Gives, []> = {
  name: "oven",
  // refused: Property 'Burnt' is missing
  errors: {},
  routes: [],
};
