import type { AsyncResult } from "#kit/domain";
import { hoistAll, implement } from "#kit/http";
import { accountGrants } from "../../src/api/routes/accounts/grants.ts";
import { routeFor } from "../support/contracts.ts";

implement(routeFor("public"), accountGrants, {
  route(c, granted, permit) {
    // refused: "caller"
    c.get("caller");
    // refused: Property 'caller' does not exist
    console.log(granted.caller);
    // refused: possibly 'undefined'
    console.log(permit.caller);
    // refused: Property 'create' does not exist
    console.log(granted.accounts.create);
    return c.body(null, 204);
  },
});

implement(routeFor("read"), accountGrants, {
  async route(c, granted, { caller }) {
    // refused: Property 'users' does not exist
    await granted.users.update(caller.userId, { role: "admin" });
    // refused: "services"
    c.get("services");
    // refused: Expected 0 arguments
    await granted.me.get(caller.userId);
    return c.body(null, 204);
  },
});

implement(routeFor("admin"), accountGrants, {
  async route(c, granted, { caller }) {
    await granted.users.update(caller.userId, { role: "admin" });
    return c.body(null, 204);
  },
});

declare const oven: { bake: () => AsyncResult<void, { kind: "Burnt" }> };

// refused: Property 'Burnt' is missing
hoistAll({ oven }, {});
