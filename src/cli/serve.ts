import { createLogger } from "../infrastructure/logging.ts";
import { TITLE } from "../infrastructure/project.ts";
import { openService } from "../service.ts";
import type { Command } from "./command.ts";

// The listeners stay: under `npm start`, one Ctrl-C arrives twice.
const stopSignal = (): Promise<string> =>
  new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });

/** A start that is told to stop may finish first, to close what it opened, but it may not hang. */
const exitUnlessSettled = async (start: Promise<unknown>): Promise<void> => {
  const timer = setTimeout(() => process.exit(1), 5000);
  await Promise.allSettled([start]);
  clearTimeout(timer);
};

export const serveCommand: Command = {
  summary: "Run the service (the default)",
  async run({ config, keyFile }) {
    const log = await createLogger(config.log.level, process.stdout);
    const serverLog = log.child({ context: "server" });
    const stopped = stopSignal();
    const opened = openService({ config, keyFile, log });
    void stopped.then(() => exitUnlessSettled(opened));
    const service = await opened;
    try {
      const url = await service.listen();
      serverLog.info(`${TITLE} is at ${url} and its API docs at ${url}/docs`);
      serverLog.info(`Stopping on ${await stopped}, once the open requests are done`);
    } finally {
      await service.close();
    }
  },
};
