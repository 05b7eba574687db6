import type { Contract } from "../../contract/contract.ts";
import { twoStepErrors as errors } from "./errors.ts";

const LOGINS = ["login", "getTokens", "startSession", "logInByCode"];

/** Documents the second step's refusals on every route that logs in. */
export const amendForTwoStep = (contract: Contract, operationId: string): Contract =>
  LOGINS.includes(operationId)
    ? { ...contract, fails: [...(contract.fails ?? []), errors.OtpRequired, errors.WrongOtp] }
    : contract;
