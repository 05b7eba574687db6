import { resourceAt } from "../../support/resources.ts";

export const searches = resourceAt("/v1/searches", {
  example: async () => ({
    name: "Some text",
    q: "Some text",
    order: "newest",
    loose: true,
  }),
});
