import type { RouteConfig, z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import { FORM_TYPE } from "../middleware/strict-body.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { kitErrors } from "../problems/kit-errors.ts";

/** A heading in the API's documentation. */
export type Section = { name: string; description: string };

/** A route's promise to its callers. It gives the validation, the guard and the documentation. */
export type Contract<Access extends string = string> = Pick<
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
  /** Only where it differs from that of the contracts around it. */
  section?: Section;
  /**
   * The rule that the guard applies. A public route has no guard. An optional one lets a request
   * without `Authorization` in as a guest.
   */
  access: "public" | "optional" | Access;
  /** Runs after the guard, and before the input is validated. */
  middleware?: MiddlewareHandler;
  /** The errors of this route alone. Those that follow from its access and input are added. */
  fails?: readonly ErrorRow[];
};

/** By operation id. */
export type Contracts<Access extends string = string> = Record<string, Contract<Access>>;

/** The contracts of one section. It keeps their exact types, for their handlers and the client. */
export const contracts = <const C extends Contracts>(section: Section, byOperationId: C): C => {
  const filled = Object.entries(byOperationId).map(([id, one]) => [id, { section, ...one }]);
  return Object.fromEntries(filled);
};

type Json<Schema> = { content: { "application/json": { schema: Schema } } };

/** A request body in JSON. */
export const jsonBody = <Schema extends z.ZodType>(
  schema: Schema,
): Json<Schema> & { required: true } => ({
  required: true,
  content: { "application/json": { schema } },
});

/** A request body in JSON that may be left out, which is the same as `{}`. */
export const optionalJsonBody = <Schema extends z.ZodType>(
  schema: Schema,
): Json<Schema> & { required: false } => ({ ...jsonBody(schema), required: false });

/** A request body as an HTML form sends it. */
export const formBody = <Schema extends z.ZodType>(
  schema: Schema,
): { required: true; content: { [FORM_TYPE]: { schema: Schema } } } => ({
  required: true,
  content: { [FORM_TYPE]: { schema } },
});

/** An answer in JSON. */
export const json = <Schema extends z.ZodType>(
  description: string,
  schema: Schema,
): Json<Schema> & { description: string } => ({
  description,
  content: { "application/json": { schema } },
});

/** For the `fails` of a public route that uses the database. */
export const storageFailures: readonly ErrorRow[] = [
  kitErrors.StorageUnavailable,
  kitErrors.StorageTimedOut,
];
