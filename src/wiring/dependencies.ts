import { coreErrors } from "../api/problems/core-errors.ts";
import { hoistServices, type Services } from "../api/problems/services.ts";
import { accountErrors } from "../api/routes/accounts/errors.ts";
import { createAccounts } from "../domain/accounts/accounts.ts";
import { createAuthentication } from "../domain/accounts/authentication.ts";
import { createGuessing } from "../domain/accounts/guessing.ts";
import { noSecondStep, passwordOnly, type SecondStep } from "../domain/accounts/login-hooks.ts";
import { ownDataOnly } from "../domain/accounts/owner.ts";
import { createSessions } from "../domain/accounts/sessions.ts";
import type { CoreDependencies } from "../domain/dependencies.ts";
import { openBcryptHasher } from "../infrastructure/auth/bcrypt-hasher.ts";
import { createJwtSigner } from "../infrastructure/auth/jwt-signer.ts";
import type { KeyRing } from "../infrastructure/auth/key-ring.ts";
import { withRevocationCache } from "../infrastructure/auth/revocation-cache.ts";
import { openDatabase } from "../infrastructure/database.ts";
import { memoryStorage } from "../infrastructure/memory/storage.ts";
import { declareCounters, type Gauges } from "../infrastructure/metrics.ts";
import { markInUse } from "../infrastructure/postgres/backup/in-use.ts";
import { poolUse } from "../infrastructure/postgres/pool.ts";
import { postgresStorage } from "../infrastructure/postgres/storage.ts";
import type { AnyFeature, DependenciesOf, Resources } from "./feature.ts";

export type Opened<F> = {
  dependencies: DependenciesOf<F>;
  /** The same, hoisted through the whole error table. */
  services: Services<CoreDependencies>;
  gauges: Gauges;
};

const openCore = ({ config, database, closers }: Resources, keys: KeyRing) => {
  const inMemory = database.kind === "memory";
  const storage = withRevocationCache(
    inMemory ? memoryStorage(database) : postgresStorage(database),
  );
  const hasher = openBcryptHasher(config.auth);
  closers.add(hasher.close);
  const signer = createJwtSigner(keys);
  const guessing = createGuessing(storage, hasher, config.auth);
  // Looked up at each login, since a feature may give another.
  const secondStep: SecondStep = { check: (...args) => dependencies.secondStep.check(...args) };
  const dependencies: CoreDependencies = {
    ...storage,
    signer,
    guessing,
    owners: ownDataOnly,
    secondStep: noSecondStep,
    waysIn: passwordOnly,
    accounts: createAccounts(storage, guessing, hasher, config.auth),
    sessions: createSessions(storage.logins, guessing, secondStep, signer, config.auth),
    authentication: createAuthentication(storage, signer),
  };
  const gauges = {
    poolUse: () => (inMemory ? [] : poolUse(database)),
    pendingHashes: hasher.pending,
  };
  return { dependencies, gauges };
};

/** Opens the database, the core, and then each feature on what has come before it. */
export const openDependencies = async <F extends AnyFeature>(
  features: readonly F[],
  keys: KeyRing,
  { config, log, closers }: Omit<Resources, "database" | "counter">,
): Promise<Opened<F>> => {
  const adoptions = features.flatMap(({ adoption }) => adoption ?? []);
  const databaseLog = log.child({ context: "database" });
  const database = await openDatabase(config.database, databaseLog, closers, adoptions);
  if (database.kind === "postgres") await markInUse(database.direct, closers);
  const { counter, counters } = declareCounters();
  const { dependencies, gauges } = openCore({ config, database, log, closers, counter }, keys);
  const errors = { ...coreErrors, ...accountErrors };

  for (const { name, open, errors: rows } of features) {
    const resources = { config, database, closers, counter, log: log.child({ context: name }) };
    // The linter has checked that a feature comes after those that it needs.
    Object.assign(dependencies, await open?.(resources as never, dependencies as never));
    Object.assign(errors, rows);
  }
  const services = hoistServices(dependencies, errors);
  // The loop has added what each feature gives.
  return {
    dependencies: dependencies as DependenciesOf<F>,
    services,
    gauges: { ...gauges, counters },
  };
};
