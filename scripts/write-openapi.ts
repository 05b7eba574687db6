import { writeFile } from "node:fs/promises";
import { openService } from "../src/index.ts";

const service = await openService({
  config: { database: { kind: "memory" }, log: { level: "silent" } },
});
const document = await (await service.app.request("/openapi.json")).json();
await writeFile("openapi.json", `${JSON.stringify(document, null, 2)}\n`);
await service.close();
