import { runTool } from "#kit/tools";
import { errorTable } from "../src/api/services.ts";
import { settings } from "../src/config.ts";
import { project } from "../src/project.ts";
import { openService } from "../src/service.ts";

// The npm scripts `generate`, `openapi`, `db:generate` and `db:destroy` run this file.
await runTool({ project, settings, openService, errorTable });
