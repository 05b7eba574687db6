import { type RouteConfig, z } from "@hono/zod-openapi";
import { type ErrorKind, errorTable } from "./error-table.ts";
import { guard } from "./middleware/guard.ts";
import { strictJsonBody } from "./middleware/strict-body.ts";
import { strictQuery } from "./middleware/strict-query.ts";
import { PROBLEM_TYPE, problemSchema } from "./problem.ts";

/** A route's promise to its callers. It gives the validation, the guard and the documentation. */
export type Contract = Omit<RouteConfig, "operationId" | "security" | "middleware"> & {
  access: "public" | "read" | "write";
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

export const json = <Schema extends z.ZodType>(
  description: string,
  schema: Schema,
): Json<Schema> & { description: string } => ({
  description,
  content: { "application/json": { schema } },
});

export const storageFailures: readonly ErrorKind[] = ["StorageUnavailable", "StorageTimedOut"];

const takesJson = ({ request }: Contract): boolean =>
  request?.body?.content["application/json"] !== undefined;

/** A /v1 route that declares no query parameters accepts none. */
const noQuery = ({ path, request }: Contract) =>
  path.startsWith("/v1/") && !request?.query ? { query: z.strictObject({}) } : {};

const failuresOf = (contract: Contract): Set<ErrorKind> => {
  const when = (condition: unknown, ...kinds: ErrorKind[]) => (condition ? kinds : []);
  return new Set([
    ...when(contract.request ?? noQuery(contract).query, "InvalidRequest"),
    ...when(takesJson(contract), "MalformedBody", "BodyTooLarge", "UnsupportedMediaType"),
    ...when(contract.access !== "public", "MissingToken", "InvalidToken", "ExpiredToken"),
    ...when(contract.access !== "public", "OwnerGone", ...storageFailures),
    ...(contract.fails ?? []),
    "Unexpected",
  ]);
};

const problemResponses = (kinds: Set<ErrorKind>): RouteConfig["responses"] => {
  const rows = [...kinds].map((kind) => errorTable[kind]);
  const responseFor = (status: number) => ({
    description: rows
      .filter((row) => row.status === status)
      .map(({ code, title }) => `- \`${code}\`: ${title}.`)
      .join("\n"),
    headers: [429, 503].includes(status)
      ? { "Retry-After": { description: "Seconds to wait.", schema: { type: "integer" as const } } }
      : undefined,
    content: { [PROBLEM_TYPE]: { schema: problemSchema } },
  });
  return Object.fromEntries(rows.map(({ status }) => [status, responseFor(status)]));
};

export const toRouteConfig = (operationId: string, contract: Contract): RouteConfig => {
  const { access, fails: _, ...route } = contract;
  return {
    ...route,
    operationId,
    request: { ...noQuery(contract), ...route.request },
    security: access === "public" ? [] : [{ bearer: [] }],
    responses: { ...problemResponses(failuresOf(contract)), ...route.responses },
    middleware: [
      ...(access === "public" ? [] : [guard]),
      ...(route.request?.query ? [strictQuery] : []),
      ...(takesJson(contract) ? [strictJsonBody] : []),
    ],
  };
};
