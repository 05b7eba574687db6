export type { App } from "./api/app.ts";
export type { ProblemBody } from "./api/routes/contents/errors.ts"; // #only tagger
export type { Config, PartialConfig } from "./config.ts";
export type { Change } from "./domain/changes/changes.ts"; // #only tagger
export { openService, type Service, type ServiceOptions } from "./service.ts";

// #region tagger
/** @deprecated Nothing uses this type. It stays so that existing imports compile. */
export type Features = { name: string; needs?: string[] };
/** @deprecated Only the type of this list is exported, so that existing imports compile. */
declare const features: readonly Features[];

export type { features };
// #endregion
