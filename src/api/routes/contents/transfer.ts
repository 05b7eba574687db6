import { z } from "@hono/zod-openapi";
import { isKnownCharset } from "../../../infrastructure/transfer/charset.ts";
import { exportFormats } from "../../../infrastructure/transfer/export.ts";
import { contracts, json } from "../../contract.ts";
import { bodyChunks } from "../../request-body.ts";
import { implement, type Routes } from "../../routes.ts";
import { flagParameter } from "../../schemas.ts";
import type { Services } from "../../services.ts";
import { streamBody } from "../../streaming.ts";
import { allContents } from "./all-contents.ts";
import { contentSchema } from "./content-schemas.ts";
import { filterParameters, queryFrom } from "./filter.ts";

const tags = ["Import and export"];
const file = { type: "string", format: "binary" } as const;

const importParameters = z.strictObject({
  dryRun: flagParameter("Report without storing."),
  format: z
    .enum(["jsonl", "json", "csv", "html", "pinboard"])
    .transform((format) => (format === "pinboard" ? "json" : format))
    .optional()
    .meta({ description: "Found from the bytes if left out." }),
  charset: z
    .string()
    .refine(isKnownCharset, "must name an encoding, such as windows-1251")
    .optional()
    .meta({ description: "Needed only if it isn't Unicode or Windows-1252." }),
  dates: z
    .enum(["dmy", "mdy"])
    .optional()
    .meta({ description: "Whether 01/02/2024 starts with the day or the month." }),
});

const report = z
  .object({
    imported: z.int(),
    duplicates: z.int(),
    rejected: z.int(),
    problems: z
      .array(z.object({ row: z.int(), message: z.string() }))
      .meta({ description: "The first 1,000 rejected rows." }),
    ignoredFields: z
      .array(z.string())
      .optional()
      .meta({ description: "Columns or fields of the file that were not read." }),
  })
  .openapi("ImportReport", {
    example: {
      imported: 41,
      duplicates: 2,
      rejected: 1,
      problems: [{ row: 7, message: "the message must not be blank" }],
    },
  });

const routes = contracts({
  importContents: {
    method: "post",
    path: "/v1/import",
    tags,
    summary: "Import bookmarks, a sheet or an export",
    description: "The file may be gzipped. Importing it twice adds nothing the second time.",
    access: "write",
    request: {
      query: importParameters,
      body: {
        required: true,
        content: {
          "application/octet-stream": { schema: file },
          "multipart/form-data": { schema: { type: "object", properties: { file } } },
        },
      },
    },
    responses: { 200: json("What came of the file's rows.", report) },
    fails: ["UnreadableFile", "BodyTooLarge", "ImportsBusy"],
  },
  exportContents: {
    method: "get",
    path: "/v1/export",
    tags,
    summary: "Download contents, oldest first",
    access: "read",
    request: {
      query: z.strictObject({
        format: z.enum(["jsonl", "json", "csv"]).default("jsonl"),
        ...filterParameters,
      }),
    },
    responses: {
      200: {
        description: "A file that `POST /v1/import` reads. A failure midway breaks the connection.",
        content: {
          "application/x-ndjson": { schema: z.string() },
          "application/json": { schema: z.array(contentSchema) },
          "text/csv": { schema: z.string() },
        },
      },
    },
    fails: ["InvalidQuery"],
  },
});

export const transferRoutes = ({ importer, contents }: Services): Routes<typeof routes> =>
  implement(routes, {
    async importContents(c) {
      const upload = {
        body: bodyChunks(c),
        contentType: c.req.header("content-type") ?? "",
        declaredSize: Number(c.req.header("content-length") ?? 0),
      };
      return c.json(await importer.run(c.get("caller").userId, upload, c.req.valid("query")), 200);
    },

    async exportContents(c) {
      const { format, ...filter } = c.req.valid("query");
      const { mediaType, write } = exportFormats[format];
      const chunks = write(allContents(contents, c.get("caller").userId, queryFrom(filter)));
      return c.newResponse(await streamBody(c, chunks), 200, {
        "Content-Type": mediaType,
        "Content-Disposition": `attachment; filename="tagger.${format}"`,
      });
    },
  });
