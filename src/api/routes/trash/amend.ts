import { z } from "@hono/zod-openapi";
import { KEPT_DAYS } from "../../../domain/trash/trash.ts";
import { type Contract, jsonBody } from "../../contract/contract.ts";
import { flagParameter } from "../../contract/schemas.ts";
import { bulkChangeDocs } from "../contents/bulk.ts";

const description = `Keep what is deleted in the trash, for ${KEPT_DAYS} days.`;

const objectSchema = (schema: unknown): z.ZodObject => {
  if (schema instanceof z.ZodObject) return schema;
  throw new Error("The input of a route that deletes must be an object schema, to take `trash`.");
};

const inQuery = ({ request }: Contract): Contract["request"] => {
  const query = objectSchema(request?.query ?? z.strictObject({}));
  return { ...request, query: query.safeExtend({ trash: flagParameter(description) }) };
};

const inBody = ({ request }: Contract): Contract["request"] => {
  const given = request?.body?.content["application/json"];
  const change = objectSchema(given && "schema" in given && given.schema)
    .safeExtend({ trash: z.boolean("must be true or false").optional().meta({ description }) })
    .refine((change) => !change.trash || change.delete, {
      path: ["trash"],
      error: "must come with `delete`",
    })
    .openapi("BulkChange", bulkChangeDocs);
  return { ...request, body: jsonBody(change) };
};

/** Gives `trash` to the routes that delete contents. They pass it on, and `withTrash` reads it. */
export const amendForTrash = (contract: Contract, operationId: string): Contract => {
  if (operationId === "deleteContent") return { ...contract, request: inQuery(contract) };
  if (operationId === "changeContents") return { ...contract, request: inBody(contract) };
  return contract;
};
