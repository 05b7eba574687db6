import { z } from "@hono/zod-openapi";
import type { ContentDependencies } from "../../../domain/contents/content-repository.ts";
import type { ImportDependencies, Importer } from "../../../domain/import-export/importer.ts";
import { isKnownCharset } from "../../../infrastructure/import-export/charset.ts";
import { type ExportFormat, exportFormats } from "../../../infrastructure/import-export/export.ts";
import { type Bound, bind, type Grants } from "../../access/grants.ts";
import { contracts, json } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import { flagParameter } from "../../contract/schemas.ts";
import { coreErrors } from "../../problems/core-errors.ts";
import { qualityOf, varyOn } from "../../server/negotiation.ts";
import { bodyChunks, checkCoding } from "../../server/request-body.ts";
import { streamBody } from "../../server/streaming.ts";
import { allContents } from "../contents/all-contents.ts";
import { contentSchema } from "../contents/content-schemas.ts";
import { contentErrors } from "../contents/errors.ts";
import { filterParameters, queryFrom, refuseAmbiguousPlus } from "../contents/filter.ts";
import { type ContentReader, contentGrants } from "../contents/grants.ts";
import { importErrors as errors } from "./errors.ts";

const section = {
  name: "Import and export",
  description: "Bring a collection in, and take it out.",
};
const file = { type: "string", format: "binary" } as const;

const FORMATS = ["jsonl", "json", "csv"] as const;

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
    section,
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
    fails: [
      errors.UnreadableFile,
      coreErrors.BodyTooLarge,
      coreErrors.UnsupportedEncoding,
      errors.ImportsBusy,
    ],
  },
  exportContents: {
    method: "get",
    path: "/v1/export",
    section,
    summary: "Download contents, oldest first",
    access: "read",
    middleware: refuseAmbiguousPlus,
    request: {
      query: z.strictObject({
        format: z
          .enum(FORMATS)
          .optional()
          .meta({ default: "jsonl", description: "If left out, `Accept` may prefer another." }),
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
    fails: [contentErrors.InvalidQuery],
  },
});

type Needs = ContentDependencies & ImportDependencies;

const grants: Grants<
  Needs,
  { read: { contents: ContentReader }; write: { importer: Bound<Importer> } }
> = {
  read: contentGrants.read,
  write: ({ importer }, { owner }) => ({ importer: bind(owner, importer) }),
};

const preferredFormat = (accept: string | undefined): ExportFormat => {
  const quality = (format: ExportFormat) => {
    const [type = ""] = exportFormats[format].mediaType.split(";");
    return qualityOf(accept, type, type.replace(/\/.*/, "/*"), "*/*");
  };
  return FORMATS.reduce((best, format) => (quality(format) > quality(best) ? format : best));
};

export const transferRoutes: Routes<typeof routes, Needs> = implement(routes, grants, {
  async importContents(c, { importer, confirm }) {
    checkCoding(c, "gzip");
    const upload = {
      body: bodyChunks(c),
      contentType: c.req.header("content-type") ?? "",
      declaredSize: Number(c.req.header("content-length") ?? 0),
    };
    return c.json(await importer.run(upload, c.req.valid("query"), confirm), 200);
  },

  async exportContents(c, { contents, confirm }) {
    const { format = preferredFormat(c.req.header("accept")), ...filter } = c.req.valid("query");
    const { mediaType, write } = exportFormats[format];
    const chunks = write(allContents(contents, queryFrom(filter)));
    return c.newResponse(await streamBody(c, chunks, confirm), 200, {
      ...varyOn("Accept"),
      "Content-Type": mediaType,
      "Content-Disposition": `attachment; filename="tagger.${format}"`,
    });
  },
});
