import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { tidyLeftovers } from "../runtime/leftovers.ts";
import { flushLogs } from "../runtime/log-batches.ts";

type Signal = NodeJS.Signals;

export const STOP_SIGNALS: Signal[] = ["SIGINT", "SIGTERM", "SIGHUP"];
const OTHER_FATAL_SIGNALS: Signal[] = ["SIGQUIT", "SIGUSR2", "SIGALRM", "SIGXCPU"];

// The listeners stay: under `npm start`, one Ctrl-C arrives twice.
export const firstOf = (signals: Signal[]): Promise<Signal> =>
  new Promise((resolve) => {
    for (const signal of signals) process.on(signal, resolve);
  });

export const tidyUp = (): Promise<void> => Promise.race([tidyLeftovers(), sleep(60_000)]);

/** Runs a task. A signal that it doesn't handle ends the process as usual, but after tidying up. */
export const interruptibly = async (
  task: () => Promise<void>,
  handled: Signal[] = [],
): Promise<void> => {
  const signals = [...STOP_SIGNALS, ...OTHER_FATAL_SIGNALS].filter((s) => !handled.includes(s));
  const signal = await Promise.race([firstOf(signals), task()]);
  if (!signal) return;
  await tidyUp();
  flushLogs();
  if (process.stdin.isRaw) process.stdin.setRawMode(false);
  process.removeAllListeners(signal).kill(process.pid, signal);
  // A container's first process survives that.
  process.exit(128 + constants.signals[signal]);
};
