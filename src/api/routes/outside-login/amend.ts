import { z } from "@hono/zod-openapi";
import { withAnswerFields } from "../../contract/amend.ts";
import type { Contract } from "../../contract/contract.ts";

const providers = z.array(z.object({ id: z.string(), label: z.string() }));

export const amendForProviders = (contract: Contract): Contract =>
  contract.path === "/v1/auth" ? withAnswerFields(contract, { providers }) : contract;
