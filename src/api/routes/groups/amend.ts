import { z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import { every } from "hono/combine";
import type { Contract } from "../../contract/contract.ts";
import { Problem, problemFrom } from "../../problems/problem.ts";
import { groupErrors as errors } from "./errors.ts";

const group = z
  .guid()
  .optional()
  .meta({ description: "Works on this group's data, not on your own." });

/** A write that finds its owner gone has lost its group, and says nothing of the account. */
const groupGone: MiddlewareHandler = async (c, next) => {
  await next();
  const isGone = c.error instanceof Problem && c.error.error.kind === "OwnerGone";
  if (!isGone || c.req.query("group") === undefined) return;
  c.res.headers.delete("WWW-Authenticate");
  throw problemFrom(errors, { kind: "GroupNotFound" });
};

const takingGroup = (contract: Contract): Contract => {
  const { request, middleware, fails = [] } = contract;
  const query = request?.query ?? z.strictObject({});
  if (!(query instanceof z.ZodObject)) {
    throw new Error(`The query of ${contract.path} must be an object schema, to take a group.`);
  }
  return {
    ...contract,
    ownerParameter: "group",
    request: { ...request, query: query.safeExtend({ group }) },
    middleware: middleware ? every(groupGone, middleware) : groupGone,
    fails: [...fails, errors.GroupNotFound],
  };
};

/** What groups change about the routes of the core and of other features. */
export const amendForGroups = (contract: Contract, operationId: string): Contract => {
  const { path, access, fails = [] } = contract;
  if (operationId === "deleteMe") return { ...contract, fails: [...fails, errors.LastOwner] };
  const isShareable = contract.isShareable ?? (access === "read" || access === "write");
  return isShareable && path.startsWith("/v1/") ? takingGroup(contract) : contract;
};
