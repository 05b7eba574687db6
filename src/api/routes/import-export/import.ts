import { z } from "@hono/zod-openapi";
import {
  type Bound,
  bind,
  bodyChunks,
  checkCoding,
  contracts,
  flagParameter,
  implement,
  json,
  kitErrors,
} from "#kit/http";
import type { Importer } from "../../../domain/import-export/importer.ts";
import { isKnownCharset } from "../../../infrastructure/import-export/charset.ts";
import type { Grants, Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import { importErrors as errors } from "./errors.ts";
import { section } from "./section.ts";

const file = { type: "string", format: "binary" } as const;

const FORMATS = ["jsonl", "json", "csv", "html", "xbel", "urls"] as const;

const importParameters = z.strictObject({
  dryRun: flagParameter("Report without storing."),
  format: z
    .enum([...FORMATS, "pinboard"])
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
  tagSeparator: z
    .enum(["comma", "space"])
    .optional()
    .meta({ description: "How a bookmark's tags are split, if not as its source usually does." }),
  group,
});

const report = z
  .object({
    format: z.enum(FORMATS).meta({ description: "As it was recognised." }),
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
    warnings: z
      .array(z.string())
      .optional()
      .meta({ description: "What went in otherwise than you may expect." }),
  })
  .openapi("ImportReport", {
    example: {
      format: "html",
      imported: 41,
      duplicates: 2,
      rejected: 1,
      problems: [{ row: 7, message: "the message must not be blank" }],
    },
  });

const routes = contracts(section, {
  importContents: {
    method: "post",
    path: "/v1/import",
    summary: "Import bookmarks, a sheet or an export",
    description:
      "The file may be gzipped or zipped. Importing it twice adds nothing the second time.",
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
    fails: [
      errors.UnreadableFile,
      kitErrors.BodyTooLarge,
      kitErrors.UnsupportedEncoding,
      errors.ImportsBusy,
      errors.LibraryFull,
    ],
  },
});

const grants: Grants<{ write: { importer: Bound<Importer> } }> = {
  write: ({ importer }, { owner }) => ({ importer: bind(owner, importer) }),
};

export const importRoutes: Routes<typeof routes> = implement(routes, grants, {
  async importContents(c, { importer }, { confirm }) {
    checkCoding(c, "gzip");
    const upload = {
      body: bodyChunks(c),
      contentType: c.req.header("content-type") ?? "",
      declaredSize: Number(c.req.header("content-length") ?? 0),
    };
    return c.json(await importer.run(upload, c.req.valid("query"), confirm), 200);
  },
});
