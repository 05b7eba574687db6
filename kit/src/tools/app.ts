import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Hono } from "hono";
import type { AppEnv } from "../http/env.ts";
import type { ErrorRow } from "../http/problems/error-table.ts";
import type { AnySettings, Settings } from "../runtime/config/keys.ts";
import type { KitConfig } from "../runtime/config/settings.ts";
import type { Project } from "../runtime/project.ts";

const IN_MEMORY = { database: { kind: "memory" }, log: { level: "error" } } as const;

/** The parts of a project that the tools need. The tools run the real app, with all its edits. */
export type ToolApp = {
  project: Project;
  settings: Settings<Pick<KitConfig, "database">> & AnySettings;
  errorTable: Record<string, ErrorRow>;
  openService: (options: { config: typeof IN_MEMORY }) => Promise<{
    app: Pick<Hono<AppEnv>, "request">;
    dependencies: object;
    close: () => Promise<void>;
  }>;
};

type Document = ReturnType<OpenAPIHono["getOpenAPI31Document"]>;

/** Opens the service in memory, for its OpenAPI document and the names of its dependencies. */
export const inspect = async ({
  openService,
}: ToolApp): Promise<{ document: Document; dependencies: string[] }> => {
  const { app, dependencies, close } = await openService({ config: IN_MEMORY });
  try {
    const answer = await app.request("/openapi.json");
    if (!answer.ok) throw new Error("The routes give no OpenAPI document.");
    return { document: JSON.parse(await answer.text()), dependencies: Object.keys(dependencies) };
  } finally {
    await close();
  }
};
