import { hc } from "hono/client";
import { implement } from "#kit/http";
import { contentGrants } from "../../../src/api/routes/contents/grants.ts";
import { tagRoutes } from "../../../src/api/routes/contents/tags.ts";
import type { Services } from "../../../src/api/services.ts";
import { everything } from "../../../src/domain/contents/query/query.ts";
import type { App } from "../../../src/index.ts";
import { routeFor } from "../../support/contracts.ts";

implement(routeFor("read"), contentGrants, {
  async route(c, { contents }, { caller }) {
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

declare const withoutContents: Omit<Services, "contents">;
declare const c: Parameters<typeof tagRoutes.answer>[1];
// refused: Property 'contents' is missing
tagRoutes.answer("listTags", c, withoutContents, undefined);

// The typed client knows `trash` and `group`, and needs neither.
const { contents } = hc<App>("").v1;
const [param, header] = [{ id: "" }, {}];
contents[":id"].$delete({ param, header });
contents[":id"].$delete({ param, header, query: { trash: "true", group: "" } });
contents.bulk.$post({ json: { ids: [], delete: true, trash: true } });
// refused: '"maybe"' is not assignable
contents[":id"].$delete({ param, header, query: { trash: "maybe" } });
