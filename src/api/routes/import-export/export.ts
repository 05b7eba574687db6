import { z } from "@hono/zod-openapi";
import { contracts, encodingFor, implement, qualityOf, streamBody } from "#kit/http";
import { type ExportFormat, exportFormats } from "../../../infrastructure/import-export/export.ts";
import type { Routes } from "../../permit.ts";
import { allContents } from "../contents/batches.ts";
import { contentSchema } from "../contents/content-schemas.ts";
import { contentErrors } from "../contents/errors.ts";
import { filterParameters, queryFrom, refuseAmbiguousPlus } from "../contents/filter.ts";
import { contentGrants } from "../contents/grants.ts";
import { group } from "../groups/scope.ts";
import { section } from "./section.ts";

// `Accept` can't choose HTML. Every browser prefers it, and it leaves out contents without a link.
const NEGOTIATED = ["jsonl", "json", "csv"] as const;
const FORMATS = [...NEGOTIATED, "html"] as const;

const routes = contracts(section, {
  exportContents: {
    method: "get",
    path: "/v1/export",
    summary: "Download contents, oldest first",
    access: "read",
    middleware: refuseAmbiguousPlus,
    request: {
      query: z.strictObject({
        format: z.enum(FORMATS).optional().meta({
          default: "jsonl",
          description:
            "If left out, `Accept` may prefer `json` or `csv`. `html` is bookmark HTML of the contents that have a link; its last line counts the others.",
        }),
        ...filterParameters,
        group,
      }),
    },
    responses: {
      200: {
        description: "A file that `POST /v1/import` reads. A failure midway breaks the connection.",
        content: {
          "application/x-ndjson": { schema: z.string() },
          "application/json": { schema: z.array(contentSchema) },
          "text/csv": { schema: z.string() },
          "text/html": { schema: z.string() },
        },
      },
    },
    fails: [contentErrors.InvalidQuery],
  },
});

const preferredFormat = (accept: string | undefined): ExportFormat => {
  const quality = (format: ExportFormat) => {
    const [type = ""] = exportFormats[format].mediaType.split(";");
    return qualityOf(accept, type, type.replace(/\/.*/, "/*"), "*/*");
  };
  return NEGOTIATED.reduce((best, format) => (quality(format) > quality(best) ? format : best));
};

export const exportRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async exportContents(c, { contents }, { confirm }) {
    const { format = preferredFormat(c.req.header("accept")), ...filter } = c.req.valid("query");
    const { mediaType, write } = exportFormats[format];
    const encoding = encodingFor(c, "Accept");
    const chunks = encoding.chunks(write(allContents(contents, queryFrom(filter))));
    return c.newResponse(await streamBody(c, chunks, confirm), 200, {
      ...encoding.headers,
      "Content-Type": mediaType,
      "Content-Disposition": `attachment; filename="tagger.${format}"`,
    });
  },
});
