import { setImmediate } from "node:timers";
import type { DestinationStream } from "pino";

const unwritten = new Map<DestinationStream, string>();

/** Writes the lines that are waiting. Call it before ending the process with a signal. */
export const flushLogs = (): void => {
  for (const [destination, lines] of unwritten) {
    unwritten.delete(destination);
    try {
      destination.write(lines);
    } catch {
      // A full disk must not end the process. The destination keeps the lines for its next write.
    }
  }
};

let isExiting = false;

process.on("exit", () => {
  isExiting = true;
  flushLogs();
});

/**
 * Writes the lines of one turn of the event loop together, at its end or at exit. Pino's own buffer
 * waits for a size or a timer, and grows without bound while nobody reads the log.
 */
export const batching = (destination: DestinationStream): DestinationStream => ({
  write(line) {
    if (unwritten.size === 0) setImmediate(flushLogs);
    unwritten.set(destination, (unwritten.get(destination) ?? "") + line);
    if (isExiting) flushLogs();
  },
});
