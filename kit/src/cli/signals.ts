import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { runCleanups } from "../runtime/cleanups.ts";
import { flushLogs } from "../runtime/log-batches.ts";

type Signal = NodeJS.Signals;

export const STOP_SIGNALS: Signal[] = ["SIGINT", "SIGTERM", "SIGHUP"];
const OTHER_FATAL_SIGNALS: Signal[] = ["SIGQUIT", "SIGUSR2", "SIGALRM", "SIGXCPU"];

// Waits for any of the signals. The listeners are never removed, because under `npm start` one
// Ctrl-C arrives twice, and the second would kill the process.
export const nextSignal = (signals: Signal[]): Promise<Signal> =>
  new Promise((resolve) => {
    for (const signal of signals) process.on(signal, resolve);
  });

export const cleanUpInTime = (): Promise<void> => Promise.race([runCleanups(), sleep(60_000)]);

/**
 * Runs a task. If a signal other than the `handled` ones arrives, the registered cleanups run, and
 * then that signal ends the process as usual.
 */
export const interruptibly = async (
  task: () => Promise<void>,
  handled: Signal[] = [],
): Promise<void> => {
  const signals = [...STOP_SIGNALS, ...OTHER_FATAL_SIGNALS].filter((s) => !handled.includes(s));
  const signal = await Promise.race([nextSignal(signals), task()]);
  if (!signal) return;
  await cleanUpInTime();
  flushLogs();
  if (process.stdin.isRaw) process.stdin.setRawMode(false);
  process.removeAllListeners(signal).kill(process.pid, signal);
  // As process 1 of a container, we survive the signal and must exit by ourselves.
  process.exit(128 + constants.signals[signal]);
};
