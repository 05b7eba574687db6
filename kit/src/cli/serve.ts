import { setFlagsFromString } from "node:v8";
import type { KitConfig } from "../runtime/config/settings.ts";
import { messageOf } from "../runtime/fatal-error.ts";
import { createLogger, type Logger } from "../runtime/logging.ts";
import type { Command } from "./command.ts";
import { firstOf, STOP_SIGNALS, tidyUp } from "./signals.ts";

/** A start that is told to stop may finish first, to close what it opened, but it may not hang. */
const exitUnlessSettled = async (start: Promise<unknown>): Promise<void> => {
  const timer = setTimeout(() => tidyUp().then(() => process.exit(1)), 5000);
  await Promise.allSettled([start]);
  clearTimeout(timer);
};

/**
 * What a start makes lives for ever, and V8 concludes that the same code's later objects will too.
 * It then keeps each request's garbage until a full collection, which costs time and memory.
 */
const expectShortLives = (): void => setFlagsFromString("--no-allocation-site-pretenuring");

type Openable = { listen: () => Promise<string>; close: () => Promise<void> };

/** `serve`, which opens a service and closes it at the first signal. */
export const serveCommand = <Config extends KitConfig>(
  openService: (options: { config: Config; keyFile: string; log: Logger }) => Promise<Openable>,
): Command<Config> => ({
  summary: "Run the service (the default)",
  signals: STOP_SIGNALS,
  async run({ project, config, keyFile }) {
    expectShortLives();
    const log = await createLogger(config.log.level, process.stdout);
    const serverLog = log.child({ context: "server" });
    const stopped = firstOf(STOP_SIGNALS);
    const opened = openService({ config, keyFile, log });
    void stopped.then(() => exitUnlessSettled(opened));
    const service = await opened.catch(async (error: unknown) => {
      // A supervisor's signal may also reach the programs that a first start runs.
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
