import { type KitConfig, kitSettings, parseSettings, type Settings, whole } from "#kit/runtime";
import type { GroupPolicy } from "./domain/groups/limit.ts";
import { type AuthConfig, authSettings } from "./infrastructure/auth/settings.ts";
import { type CacheConfig, cacheSettings } from "./infrastructure/cache/open.ts";
import { type MailConfig, mailSettings } from "./infrastructure/mail/settings.ts";
import { type ProvidersConfig, providerSettings } from "./infrastructure/outside-login/settings.ts";
import { type LinksConfig, linkSettings } from "./infrastructure/titles/settings.ts";
import { project } from "./project.ts";

/** The sections of config.toml. */
export type Config = KitConfig & {
  auth: AuthConfig;
  providers: ProvidersConfig["providers"]; // #only outside-login
  mail: MailConfig["mail"]; // #only mail
  groups: GroupPolicy; // #only groups
  // #region tagger
  api: { library_limit_mib?: number; import_limit_mib: number };
  cache: CacheConfig["cache"];
  shares: { visits_per_minute: number };
  links: LinksConfig;
  // #endregion
};

/** Any part of a configuration. Every key has a default. */
export type PartialConfig = { [Section in keyof Config]?: Partial<Config[Section]> };

export const settings: Settings<Config> = {
  ...kitSettings(project),
  ...authSettings,
  ...providerSettings, // #only outside-login
  ...mailSettings, // #only mail
  groups: { max_owned: whole(0, 1_000_000).optional() }, // #only groups
  // #region tagger
  api: {
    ...kitSettings(project).api,
    library_limit_mib: whole(1, 1_000_000_000).optional(),
    import_limit_mib: whole(1, 100_000).default(200),
  },
  ...cacheSettings,
  shares: { visits_per_minute: whole(1, 1_000_000_000).default(600) },
  ...linkSettings,
  // #endregion
};

/** Validates a configuration and fills in the defaults. Throws one error that lists all faults. */
export const parseConfig = (table: unknown): Config => parseSettings(settings, table);
