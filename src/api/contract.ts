import { type RouteConfig, z } from "@hono/zod-openapi";
import { type Access, rules } from "../domain/accounts/access.ts";
import type { ErrorKind } from "./error-table.ts";
import { guard } from "./middleware/guard.ts";
import { isShedUnderLoad } from "./middleware/load-limit.ts";
import { FORM_TYPE, JSON_TYPE, strictBody } from "./middleware/strict-body.ts";
import { strictQuery } from "./middleware/strict-query.ts";
import { problemResponses } from "./problem-responses.ts";

/** A route's promise to its callers. It gives the validation, the guard and the documentation. */
export type Contract = Omit<RouteConfig, "operationId" | "middleware"> & {
  access: "public" | Access;
  /** The errors of this route alone. Those that follow from its access and input are added. */
  fails?: readonly ErrorKind[];
};

/** Keeps the contracts' exact types, which type their handlers and the client. */
export const contracts = <const Contracts extends Record<string, Contract>>(
  byOperationId: Contracts,
): Contracts => byOperationId;

type Json<Schema> = { content: { "application/json": { schema: Schema } } };

export const jsonBody = <Schema extends z.ZodType>(
  schema: Schema,
): Json<Schema> & { required: true } => ({
  required: true,
  content: { "application/json": { schema } },
});

export const formBody = <Schema extends z.ZodType>(
  schema: Schema,
): { required: true; content: { [FORM_TYPE]: { schema: Schema } } } => ({
  required: true,
  content: { [FORM_TYPE]: { schema } },
});

export const json = <Schema extends z.ZodType>(
  description: string,
  schema: Schema,
): Json<Schema> & { description: string } => ({
  description,
  content: { "application/json": { schema } },
});

export const storageFailures: readonly ErrorKind[] = ["StorageUnavailable", "StorageTimedOut"];

const when = <const T>(condition: unknown, ...items: T[]): T[] => (condition ? items : []);

const securityFor = (access: Contract["access"]): RouteConfig["security"] =>
  access === "public" ? [] : [{ bearer: [access] }, { password: [] }];

export const toRouteConfig = (operationId: string, contract: Contract): RouteConfig => {
  const { access, fails = [], ...route } = contract;
  const isGuarded = access !== "public";
  // A /v1 route that declares no query parameters accepts none.
  const request = route.path.startsWith("/v1/")
    ? { query: z.strictObject({}), ...route.request }
    : route.request;
  const bodyType = [JSON_TYPE, FORM_TYPE].find((type) => request?.body?.content[type]);

  const failures: ErrorKind[] = [
    ...when(request, "InvalidRequest"),
    ...when(bodyType, "MalformedBody", "RequestTimedOut", "BodyTooLarge", "UnsupportedMediaType"),
    ...when(isGuarded, "MissingToken", "InvalidToken", "ExpiredToken", ...storageFailures),
    ...when(isGuarded && access !== "read", "Forbidden", "OwnerGone"),
    ...fails,
    ...when(isShedUnderLoad(route.path), "Overloaded"),
    "Unexpected",
  ];
  const needs = isGuarded ? [`Needs ${rules[access].needs}.`] : [];

  return {
    ...route,
    operationId,
    description:
      [...when(route.description, route.description), ...needs].join("\n\n") || undefined,
    request,
    security: route.security ?? securityFor(access),
    responses: { ...problemResponses(route.path, failures), ...route.responses },
    middleware: [
      ...(isGuarded ? [guard(access)] : []),
      ...when(route.request?.query, strictQuery),
      ...(bodyType ? [strictBody(bodyType)] : []),
    ],
  };
};
