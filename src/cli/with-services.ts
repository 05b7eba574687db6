import { temporaryKeyRing } from "#kit/auth";
import { type IfMissing, type Invocation, withLastingDatabase } from "#kit/cli";
import { FatalError, noMetrics } from "#kit/runtime";
import type { Services } from "../api/services.ts";
import type { Config } from "../config.ts";

/** Runs a command's task on the services that the routes use. A failure becomes its message. */
export const withServices = (
  invocation: Invocation<Config>,
  ifMissing: IfMissing,
  task: (services: Services) => Promise<void>,
): Promise<void> =>
  withLastingDatabase(invocation, ifMissing, async (log, closers) => {
    // Imported lazily, so that the commands that need no services start faster.
    const { Problem } = await import("#kit/http");
    const { servicesFrom } = await import("../api/services.ts");
    const { wire } = await import("../wiring.ts");
    const { config } = invocation;
    const keys = await temporaryKeyRing();
    const dependencies = await wire({ config, log, keys, metrics: noMetrics, closers });
    await task(servicesFrom(dependencies)).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      throw new FatalError(`${error.body.title}. ${error.body.detail}`);
    });
  });
