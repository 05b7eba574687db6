import type { RouteConfig, z } from "@hono/zod-openapi";
import type { MiddlewareHandler } from "hono";
import { FORM_TYPE } from "../middleware/strict-body.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { kitErrors } from "../problems/kit-errors.ts";

/** A heading in the API's documentation. */
export type Section = { name: string; description: string };

/**
 * Declares a route: its path, access rule, input and answers. The route's validation, its OpenAPI
 * entry and the types of its handler all follow from this.
 */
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
  /** Overrides the section that was passed to `contracts`. */
  section?: Section;
  /**
   * The rule that the guard applies. A public route has no guard. An optional one lets a request
   * without `Authorization` in as a guest.
   */
  access: "public" | "optional" | Access;
  /** Runs after the guard, and before the input is validated. */
  middleware?: MiddlewareHandler;
  /** The errors that the handler can cause. Those of the guard and of validation are implied. */
  fails?: readonly ErrorRow[];
};

/** Contracts by their OpenAPI operation id. */
export type Contracts<Access extends string = string> = Record<string, Contract<Access>>;

/** Declares the contracts of one section, and keeps their exact types for handlers and clients. */
export const contracts = <const C extends Contracts>(section: Section, byOperationId: C): C => {
  const filled = Object.entries(byOperationId).map(([id, one]) => [id, { section, ...one }]);
  return Object.fromEntries(filled);
};

type Json<Schema> = { content: { "application/json": { schema: Schema } } };

/** Declares a JSON request body. */
export const jsonBody = <Schema extends z.ZodType>(
  schema: Schema,
): Json<Schema> & { required: true } => ({
  required: true,
  content: { "application/json": { schema } },
});

/** Declares a JSON request body that may be left out, which is the same as sending `{}`. */
export const optionalJsonBody = <Schema extends z.ZodType>(
  schema: Schema,
): Json<Schema> & { required: false } => ({ ...jsonBody(schema), required: false });

/** Declares a URL-encoded request body, as an HTML form sends it. */
export const formBody = <Schema extends z.ZodType>(
  schema: Schema,
): { required: true; content: { [FORM_TYPE]: { schema: Schema } } } => ({
  required: true,
  content: { [FORM_TYPE]: { schema } },
});

/** Declares a JSON answer, for a contract's `responses`. */
export const json = <Schema extends z.ZodType>(
  description: string,
  schema: Schema,
): Json<Schema> & { description: string } => ({
  description,
  content: { "application/json": { schema } },
});

/** The database's errors, for the `fails` of a public route. Guarded routes imply them. */
export const storageFailures: readonly ErrorRow[] = [
  kitErrors.StorageUnavailable,
  kitErrors.StorageTimedOut,
];
