import { setFlagsFromString } from "node:v8";
import type { KitConfig } from "../runtime/config/settings.ts";
import { messageOf } from "../runtime/fatal-error.ts";
import { createLogger, type Logger } from "../runtime/logging.ts";
import type { Command } from "./command.ts";
import { cleanUpInTime, nextSignal, STOP_SIGNALS } from "./signals.ts";

/** After a stop signal, a start gets five seconds to finish, so that it can close in order. */
const exitUnlessSettled = async (start: Promise<unknown>): Promise<void> => {
  const timer = setTimeout(() => cleanUpInTime().then(() => process.exit(1)), 5000);
  await Promise.allSettled([start]);
  clearTimeout(timer);
};

/**
 * Objects made at startup live for ever, so V8 would put the same code's later objects straight
 * into the old generation. Each request's garbage would then stay until a full collection.
 */
const disablePretenuring = (): void => setFlagsFromString("--no-allocation-site-pretenuring");

type Openable = { listen: () => Promise<string>; close: () => Promise<void> };

/** Makes the command `serve`, which opens a service and closes it at the first stop signal. */
export const serveCommand = <Config extends KitConfig>(
  openService: (options: { config: Config; keyFile: string; log: Logger }) => Promise<Openable>,
): Command<Config> => ({
  summary: "Run the service (the default)",
  signals: STOP_SIGNALS,
  async run({ project, config, keyFile }) {
    disablePretenuring();
    const log = await createLogger(config.log.level, process.stdout);
    const serverLog = log.child({ context: "server" });
    const stopped = nextSignal(STOP_SIGNALS);
    const opened = openService({ config, keyFile, log });
    void stopped.then(() => exitUnlessSettled(opened));
    const service = await opened.catch(async (error: unknown) => {
      // A supervisor's signal may also have killed initdb. The start has then stopped, not failed.
      const signal = await Promise.race([stopped, undefined]);
      if (!signal) throw error;
      serverLog.info({ reason: messageOf(error) }, `Stopping on ${signal}, before the start`);
    });
    if (!service) return;
    try {
      const url = await service.listen();
      serverLog.info(`${project.title} is at ${url} and its API docs at ${url}/docs`);
      serverLog.info(`Stopping on ${await stopped}, once the open requests are done`);
    } finally {
      await service.close();
    }
  },
});
