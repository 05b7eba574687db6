export type { App } from "./api/app.ts";
export type { ProblemBody } from "./api/problem.ts";
export type { Change } from "./domain/contents/changes.ts";
export type { Config, PartialConfig } from "./infrastructure/config/schema.ts";
export { openService, type Service, type ServiceOptions } from "./service.ts";
