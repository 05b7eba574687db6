import type { z } from "@hono/zod-openapi";
import { type Contract, json } from "./contract.ts";

/** The same contract, with more fields in the object that it answers with. */
export const withAnswerFields = (contract: Contract, fields: z.ZodRawShape): Contract => {
  // Only for a route that is known to answer with an object.
  const answer = contract.responses[200] as ReturnType<typeof json<z.ZodObject>>;
  const schema = answer.content["application/json"].schema.extend(fields);
  return {
    ...contract,
    responses: { ...contract.responses, 200: json(answer.description, schema) },
  };
};
