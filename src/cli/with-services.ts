import { Problem } from "../api/problems/problem.ts";
import type { Services } from "../api/problems/services.ts";
import type { CoreDependencies } from "../domain/dependencies.ts";
import { temporaryKeyRing } from "../infrastructure/auth/key-ring.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { openDependencies } from "../wiring/dependencies.ts";
import type { Invocation } from "./command.ts";
import { type IfMissing, withLastingDatabase } from "./with-database.ts";

/** Runs a task on the same services that the routes use, with their errors as messages. */
export const withServices = <More>(
  invocation: Invocation,
  ifMissing: IfMissing,
  task: (services: Services<CoreDependencies & More>) => Promise<void>,
): Promise<void> =>
  withLastingDatabase(invocation, ifMissing, async (log, closers) => {
    const { config, features } = invocation;
    const keys = await temporaryKeyRing();
    const { services } = await openDependencies(features, keys, { config, log, closers });
    // A feature's command runs only with that feature, and so with what it gives.
    await task(services as Services<CoreDependencies & More>).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      throw new FatalError(`${error.body.title}. ${error.body.detail}`);
    });
  });
