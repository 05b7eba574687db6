import type { RouteConfig, z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import type { Access } from "../../domain/accounts/access.ts";
import { FORM_TYPE } from "../middleware/strict-body.ts";
import { coreErrors } from "../problems/core-errors.ts";
import type { ErrorRow } from "../problems/error-table.ts";

/** A heading in the API's documentation. */
export type Section = { name: string; description: string };

/** A route's promise to its callers. It gives the validation, the guard and the documentation. */
export type Contract = Pick<
  RouteConfig,
  | "method"
  | "path"
  | "summary"
  | "description"
  | "request"
  | "parameters"
  | "responses"
  | "security"
> & {
  section: Section;
  access: "public" | Access;
  /** Whether it could work on another owner's data. By default, a `read` or `write` route could. */
  isShareable?: boolean;
  /** The query parameter that names that owner. A feature adds it, by `amend`. */
  ownerParameter?: string;
  /** Runs after the guard, and before the input is validated. */
  middleware?: MiddlewareHandler;
  /** The errors of this route alone. Those that follow from its access and input are added. */
  fails?: readonly ErrorRow[];
};

/** By operation id. */
export type Contracts = Record<string, Contract>;

/** Keeps the contracts' exact types, which type their handlers and the client. */
export const contracts = <const C extends Contracts>(byOperationId: C): C => byOperationId;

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

export const storageFailures: readonly ErrorRow[] = [
  coreErrors.StorageUnavailable,
  coreErrors.StorageTimedOut,
];
