import { writeFile } from "node:fs/promises";
import { documentOf } from "../src/api/app.ts";
import { parseConfig } from "../src/config.ts";
import { features } from "../src/features.ts";

const document = documentOf(features, parseConfig({}));
await writeFile("openapi.json", `${JSON.stringify(document, null, 2)}\n`);
