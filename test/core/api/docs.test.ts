import { describe, expect, test } from "vitest";
import { document as committed } from "../../support/openapi.ts";
import { bodyOf, useService } from "../../support/service.ts";

describe("the API documentation", () => {
  const service = useService("memory");

  test("is the committed openapi.json; `npm run openapi` renews that", async () => {
    expect(await bodyOf(service.send("GET", "/openapi.json"))).toEqual(committed);
    expect(await bodyOf(service.send("GET", "/docs"))).toEqual(committed);
  });

  test("is Swagger UI for a browser, with every file served from here", async () => {
    const response = await service.send("GET", "/docs", { headers: { Accept: "text/html,*/*" } });
    const links = (await response.text()).match(/(?<=(src|href)=")[^"]+/g);
    expect(links).toContain("docs/swagger-ui-bundle.js");
    for (const link of links) expect((await service.send("GET", `/${link}`)).status).toBe(200);
  });
});
