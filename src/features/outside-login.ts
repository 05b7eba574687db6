import { amendForProviders } from "../api/routes/outside-login/amend.ts";
import { outsideErrors } from "../api/routes/outside-login/errors.ts";
import { flowRoutes } from "../api/routes/outside-login/flow.ts";
import { identityRoutes } from "../api/routes/outside-login/identities.ts";
import type { WaysIn } from "../domain/accounts/login-hooks.ts";
import type { IsUsable } from "../domain/outside-login/identity.ts";
import {
  createOutsideLogin,
  type OutsideDependencies,
} from "../domain/outside-login/outside-login.ts";
import { ok } from "../domain/result.ts";
import { memoryOutside } from "../infrastructure/memory/outside-login/storage.ts";
import { providersIn } from "../infrastructure/outside-login/providers.ts";
import {
  type ProvidersConfig,
  providerSettings,
} from "../infrastructure/outside-login/settings.ts";
import { postgresOutside } from "../infrastructure/postgres/outside-login/storage.ts";
import type { Feature } from "../wiring/feature.ts";

type Gives = OutsideDependencies & { waysIn: WaysIn };

const routes = [flowRoutes, identityRoutes];

/** Logging in through OpenID Connect or OAuth 2 providers. */
export const outsideLogin: Feature<Gives, typeof routes, unknown, ProvidersConfig> = {
  name: "outside-login",
  settings: providerSettings,
  open({ database, config, log }, core) {
    const providers = providersIn(config, log);
    const isUsable: IsUsable = ({ provider, issuer }) => providers.get(provider)?.issuer === issuer;
    const stored =
      database.kind === "memory"
        ? memoryOutside(database, isUsable)
        : postgresOutside(database, isUsable);
    const offered = [...providers.values()].map(({ id, label }) => ({ id, label }));
    const { describe } = core.waysIn;
    return {
      identities: stored.identities,
      outsideLogin: createOutsideLogin(providers, stored, core, config.auth),
      waysIn: {
        async describe() {
          const others = await describe();
          return others.ok ? ok({ ...others.value, providers: offered }) : others;
        },
      },
    };
  },
  errors: outsideErrors,
  routes,
  amend: amendForProviders,
};
