import { implement } from "../../../src/api/contract/routes.ts";
import { contentGrants } from "../../../src/api/routes/contents/grants.ts";
import { tagRoutes } from "../../../src/api/routes/contents/tags.ts";
import { everything } from "../../../src/domain/contents/query/query.ts";
import type { Feature } from "../../../src/wiring/feature.ts";
import { routeFor } from "../../support/contracts.ts";

implement(routeFor("read"), contentGrants, {
  async route(c, { caller, contents }) {
    // refused: Property 'removeAll' does not exist
    await contents.removeAll(everything);
    // refused: 'UserId' is not assignable to parameter of type 'Query'
    await contents.count(caller.userId, everything);
    return c.body(null, 204);
  },
});

implement(routeFor("write"), contentGrants, {
  async route(c, { contents }) {
    await contents.removeAll(everything);
    return c.body(null, 204);
  },
});

export const withoutWhatItsRoutesNeed: Feature<object, [typeof tagRoutes]> = {
  name: "tags",
  errors: {},
  // refused: Property 'contents' is missing
  routes: [tagRoutes],
};
