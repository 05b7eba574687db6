import { shareErrors } from "../api/routes/shares/errors.ts";
import { sharedRoutes } from "../api/routes/shares/shared.ts";
import { shareRoutes } from "../api/routes/shares/shares.ts";
import { mountStylesheet } from "../api/routes/shares/stylesheet.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { createAdmission } from "../domain/shares/admission.ts";
import type { ShareDependencies } from "../domain/shares/dependencies.ts";
import { opening } from "../domain/shares/opening.ts";
import { whole } from "../infrastructure/config/keys.ts";
import { memoryShares } from "../infrastructure/memory/shares/repository.ts";
import { postgresShares } from "../infrastructure/postgres/shares/repository.ts";
import type { Feature } from "../wiring/feature.ts";

type Config = { shares: { visits_per_minute: number } };

/** Each visit may hold a batch of contents in memory. */
const MAX_VISITS_AT_ONCE = 64;

const routes = [shareRoutes, sharedRoutes];

/** Links that show anyone the result of a query. It must come after any feature that adds owners. */
export const shares: Feature<ShareDependencies, typeof routes, ContentDependencies, Config> = {
  name: "shares",
  needs: ["contents"],
  settings: { shares: { visits_per_minute: whole(1, 1_000_000_000).default(600) } },
  open({ database, config }, dependencies) {
    const shares = database.kind === "memory" ? memoryShares(database) : postgresShares(database);
    const admit = createAdmission({
      perMinute: config.shares.visits_per_minute,
      atOnce: Math.min(MAX_VISITS_AT_ONCE, Math.ceil(config.api.max_requests / 4)),
    });
    return { shares, visits: { admit, open: opening(shares, dependencies) } };
  },
  errors: shareErrors,
  routes,
  mount: mountStylesheet,
};
