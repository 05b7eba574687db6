export type { ProblemBody } from "./api/problems/problem.ts";
export type { Config, PartialConfig } from "./config.ts";
export type * from "./features.ts";
export { type App, openService, type Service, type ServiceOptions } from "./service.ts";
