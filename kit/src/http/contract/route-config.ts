import { type RouteConfig, z } from "@hono/zod-openapi";
import { type Guard, guardedContractOf } from "../access/guard.ts";
import { isShedUnderLoad } from "../middleware/load-limit.ts";
import { FORM_TYPE, JSON_TYPE } from "../middleware/strict-body.ts";
import type { ErrorRow } from "../problems/error-table.ts";
import { kitErrors as errors } from "../problems/kit-errors.ts";
import { type Contract, storageFailures } from "./contract.ts";
import { problemResponses } from "./problem-responses.ts";

const when = (condition: unknown, ...rows: ErrorRow[]): ErrorRow[] => (condition ? rows : []);

/** The body's media type, if the kit reads and validates it. A handler reads any other itself. */
export const bodyTypeOf = ({ request }: Contract): string | undefined =>
  [JSON_TYPE, FORM_TYPE].find((type) => request?.body?.content[type]);

/** Expands a contract into zod-openapi's route, with the errors and security that it implies. */
export const toRouteConfig = <Access extends string>(
  operationId: string,
  contract: Contract<Access>,
  guard: Pick<Guard<Access, unknown>, "describe" | "optionalRule">,
  problemSchema: z.ZodType,
): RouteConfig => {
  const { access, section, fails = [], middleware, ...route } = contract;
  const guarded = guardedContractOf(contract, guard);
  const rule = guarded && guard.describe(guarded);
  const takesGuests = access === "optional";
  const hasBody = bodyTypeOf(contract);
  // A /v1 route that declares no query parameters accepts none.
  const request = route.path.startsWith("/v1/")
    ? { query: z.strictObject({}), ...route.request }
    : route.request;

  const failures = [
    when(request, errors.InvalidRequest),
    when(hasBody, errors.MalformedBody, errors.RequestTimedOut, errors.BodyTooLarge),
    when(hasBody, errors.UnsupportedMediaType, errors.UnsupportedEncoding),
    when(rule, ...storageFailures, errors.QuotaUsedUp),
    rule?.fails ?? [],
    when(
      request?.query instanceof z.ZodObject && "cursor" in request.query.shape,
      errors.InvalidCursor,
    ),
    fails,
    when(isShedUnderLoad(route.path), errors.Overloaded),
    [errors.Unexpected],
  ];
  const needs =
    rule && (takesGuests ? `Takes ${rule.needs}, or no token.` : `Needs ${rule.needs}.`);
  // In OpenAPI, an empty requirement is the one that a request without a token meets.
  const security = [...(rule?.security ?? []), ...(takesGuests ? [{}] : [])];

  return {
    ...route,
    operationId,
    tags: section && [section.name],
    description: [route.description, needs].filter(Boolean).join("\n\n") || undefined,
    request,
    security: route.security ?? security,
    responses: {
      ...problemResponses(route.path, failures.flat(), problemSchema),
      ...route.responses,
    },
  };
};
