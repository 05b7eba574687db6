import { type Features, features } from "./features.ts";
import type { Environment } from "./infrastructure/config/environment.ts";
import { loadFile } from "./infrastructure/config/load.ts";
import { mergeSettings, parseTable } from "./infrastructure/config/parse.ts";
import { coreSettings } from "./infrastructure/config/settings.ts";
import type { AnyFeature, ConfigOf } from "./wiring/feature.ts";

/** The core's settings, and those of every feature. */
export type Config = ConfigOf<Features>;

/** Any part of a configuration. Every key has a default. */
export type PartialConfig = { [Section in keyof Config]?: Partial<Config[Section]> };

const settings = mergeSettings([
  coreSettings,
  ...features.map(({ settings = {} }: AnyFeature) => settings),
]);

export const parseConfig = (table: unknown): Config => parseTable(settings, table);

export const loadConfig = (path: string | undefined, environment: Environment): Promise<Config> =>
  loadFile(settings, path, environment);
