import { writeFile } from "node:fs/promises";
import { FatalError, showingFatalErrors } from "../runtime/fatal-error.ts";
import { inspect, type ToolApp } from "./app.ts";
import { destroyDatabase } from "./database.ts";
import { generate } from "./generate/command.ts";
import { generateMigration } from "./migrations.ts";

const writeOpenApi = async (app: ToolApp): Promise<void> => {
  const { document } = await inspect(app);
  await writeFile("openapi.json", `${JSON.stringify(document, null, 2)}\n`);
};

const TOOLS = new Map<string, (app: ToolApp, args: string[]) => Promise<void>>([
  ["generate", generate],
  ["openapi", writeOpenApi],
  ["destroy-database", destroyDatabase],
  ["generate-migration", generateMigration],
]);

/** Runs the development tool that the process's first argument names, in the project's folder. */
export const runTool = (app: ToolApp): Promise<void> =>
  showingFatalErrors(async () => {
    const [name = "", ...args] = process.argv.slice(2);
    const tool = TOOLS.get(name);
    if (!tool) throw new FatalError(`Name one of the tools: ${[...TOOLS.keys()].join(", ")}.`);
    await tool(app, args);
  });
