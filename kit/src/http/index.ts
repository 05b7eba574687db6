export { type Bound, bind, bindLimited, type Hoisted, limited, type Some } from "./access/bind.ts";
export { bearerTokenOf, type Guard } from "./access/guard.ts";
export type { Guest } from "./access/guest.ts";
export { confirmingAfterWait, type Limit, limitOf, limitUntil } from "./access/limit.ts";
export { createLimiter, type Gate, type Limiter, limitsFrom } from "./access/limiter.ts";
export { originOf } from "./access/origin.ts";
export { type AppOf, createHttpApp } from "./app.ts";
export type { Contract, Contracts, Section } from "./contract/contract.ts";
export {
  contracts,
  formBody,
  json,
  jsonBody,
  optionalJsonBody,
  storageFailures,
} from "./contract/contract.ts";
export { cursorAt, type Page, placeIn, readPage, readPageById } from "./contract/cursor.ts";
export { type Links, linksSchema, linksTo, publicPath } from "./contract/links.ts";
export { type ListOf, type ListQuery, listOf, listQuery, paged } from "./contract/lists.ts";
export {
  type AnyGranted,
  type GrantsFor,
  implement,
  type RoutesFor,
  without,
} from "./contract/routes.ts";
export {
  booleanParameter,
  flagParameter,
  idParameter,
  numberParameter,
  type PatchOf,
  pageParameters,
  pageSchema,
  patchOf,
  timeSchema,
  uuidSchema,
} from "./contract/schemas.ts";
export { faultsIn } from "./contract/validation.ts";
export { type AppEnv, createRuntime, type Runtime } from "./env.ts";
export { failureFields } from "./middleware/request-log.ts";
export { bodyText, JSON_TYPE, strictBody } from "./middleware/strict-body.ts";
export { checkRawQuery, isValidEscaping } from "./middleware/strict-query.ts";
export {
  type ErrorRow,
  type ErrorTable,
  notAuthor,
  notFound,
  retryAfter,
} from "./problems/error-table.ts";
export { type HoistedAll, hoistAll } from "./problems/hoist.ts";
export { type KitError, kitErrors, type OwnErrorTable } from "./problems/kit-errors.ts";
export { invalid, Problem, type ProblemBody, problem, problemFrom } from "./problems/problem.ts";
export { operationRoutes } from "./routes/operations.ts";
export { type Encoding, encodingFor, WORTH_COMPRESSING } from "./server/compression.ts";
export { qualityOf } from "./server/negotiation.ts";
export { bodyChunks, checkCoding } from "./server/request-body.ts";
export { startServer } from "./server/server.ts";
export { staticFile } from "./server/static-file.ts";
export { streamBody } from "./server/streaming.ts";
export type { UpgradeHandler, WebSockets } from "./server/upgrades.ts";
