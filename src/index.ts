export type { App } from "./api/app.ts";
export type { ProblemBody } from "./api/routes/contents/errors.ts"; // #only tagger
export type { Config, PartialConfig } from "./config.ts";
export type { Change } from "./domain/changes/changes.ts"; // #only tagger
export { openService, type Service, type ServiceOptions } from "./service.ts";

// #region tagger
/** @deprecated A release exported this type. Features are no longer records. */
export type Features = { name: string; needs?: string[] };
/** @deprecated A release exported the type of this list, though never the list itself. */
declare const features: readonly Features[];

export type { features };
// #endregion
