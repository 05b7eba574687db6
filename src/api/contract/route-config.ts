import { type RouteConfig, z } from "@hono/zod-openapi";
import { rules } from "../../domain/accounts/access.ts";
import { isShedUnderLoad } from "../middleware/load-limit.ts";
import { FORM_TYPE, JSON_TYPE } from "../middleware/strict-body.ts";
import { coreErrors as errors } from "../problems/core-errors.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { type Contract, storageFailures } from "./contract.ts";
import { problemResponses } from "./problem-responses.ts";

const when = (condition: unknown, ...rows: ErrorRow[]): ErrorRow[] => (condition ? rows : []);

/** The media type of a body that is read whole and validated. Any other is left to the handler. */
export const bodyTypeOf = ({ request }: Contract): string | undefined =>
  [JSON_TYPE, FORM_TYPE].find((type) => request?.body?.content[type]);

/** Spells out what a contract implies, for the validator and for OpenAPI. */
export const toRouteConfig = (operationId: string, contract: Contract): RouteConfig => {
  const {
    access,
    section,
    fails = [],
    middleware,
    isShareable,
    ownerParameter,
    ...route
  } = contract;
  const isGuarded = access !== "public";
  const hasBody = bodyTypeOf(contract);
  // A /v1 route that declares no query parameters accepts none.
  const request = route.path.startsWith("/v1/")
    ? { query: z.strictObject({}), ...route.request }
    : route.request;

  const failures = [
    when(request, errors.InvalidRequest),
    when(hasBody, errors.MalformedBody, errors.RequestTimedOut, errors.BodyTooLarge),
    when(hasBody, errors.UnsupportedMediaType, errors.UnsupportedEncoding),
    when(isGuarded, errors.MissingToken, errors.InvalidToken, errors.ExpiredToken),
    when(isGuarded, ...storageFailures, errors.ShareUsedUp),
    when(isGuarded && access !== "read", errors.Forbidden, errors.OwnerGone),
    when(
      request?.query instanceof z.ZodObject && "cursor" in request.query.shape,
      errors.InvalidCursor,
    ),
    fails,
    when(isShedUnderLoad(route.path), errors.Overloaded),
    [errors.Unexpected],
  ];
  const needs = isGuarded && `Needs ${rules[access].needs}.`;

  return {
    ...route,
    operationId,
    tags: [section.name],
    description: [route.description, needs].filter(Boolean).join("\n\n") || undefined,
    request,
    security: route.security ?? (isGuarded ? [{ bearer: [access] }, { password: [] }] : []),
    responses: { ...problemResponses(route.path, failures.flat()), ...route.responses },
  };
};
