import { z } from "@hono/zod-openapi";
import { contracts, implement, json } from "#kit/http";
import type { Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import { contentSection as section } from "./content-schemas.ts";
import { contentGrants } from "./grants.ts";

const usageSchema = z
  .object({
    contents: z.int().meta({ description: "How many there are, without the trash." }),
    bytes: z.int().meta({ description: "The size of their messages and tags, in UTF-8." }),
    trashBytes: z.int().meta({ description: "The same for the trash." }),
    limitBytes: z
      .int()
      .nullable()
      .meta({ description: "The cap on `bytes` and `trashBytes` together, if there is one." }),
  })
  .openapi("Library", {
    example: { contents: 1200, bytes: 240_000, trashBytes: 900, limitBytes: null },
  });

const routes = contracts(section, {
  getLibrary: {
    method: "get",
    path: "/v1/library",
    summary: "See how full a library is",
    access: "read",
    request: { query: z.strictObject({ group }) },
    responses: { 200: json("Its size.", usageSchema) },
  },
});

export const libraryRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  getLibrary: async (c, { contents }) => c.json(await contents.usage(), 200),
});
