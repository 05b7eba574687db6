import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Sql } from "postgres";
import { codeOf } from "../../runtime/fatal-error.ts";
import type { Cluster } from "./cluster.ts";
import { prepareEndpoint } from "./endpoint.ts";
import { isListening, runPostmaster, whyItFailed } from "./postmaster.ts";

// A killed server's children take a moment to notice, and no new one can start until they have.
const MAX_FAILED_STARTS = 20;
const MAX_SILENCE_MS = 30_000;
const STARTING_OR_STOPPING = /^(57P|CONNECT|ECONN|ENOENT|EPIPE)/;
const NOT_YET = "57P03";

/** Waits until the server answers, starting it if need be. On failure, it stops what it started. */
export const ensureRunning = async (
  cluster: Cluster,
  lease: Sql,
  stop: AbortSignal,
): Promise<void> => {
  const failed = new AbortController();
  setMaxListeners(MAX_FAILED_STARTS, failed.signal);
  let starts = 0;
  let running: Promise<void> | undefined;
  let launchError: unknown;
  let heardAt = performance.now();
  try {
    for (;;) {
      try {
        await lease`select`;
        return;
      } catch (error) {
        // Crash recovery can take any time, so the timeout restarts while the server reports that
        // it is starting.
        if (codeOf(error) === NOT_YET) heardAt = performance.now();
        const isOverdue = performance.now() - heardAt > MAX_SILENCE_MS;
        if (isOverdue || !STARTING_OR_STOPPING.test(codeOf(error) ?? "")) throw error;
      }
      stop.throwIfAborted();
      const endpoint = await prepareEndpoint(cluster);
      if (launchError) throw launchError;
      if (!running && !(await isListening(endpoint))) {
        if (starts === MAX_FAILED_STARTS) throw await whyItFailed(cluster);
        await sleep(starts === 0 ? 0 : 200);
        starts += 1;
        running = runPostmaster(cluster, endpoint, failed.signal)
          .catch((error: unknown) => {
            launchError = error;
          })
          .finally(() => {
            running = undefined;
          });
      }
      await sleep(20);
    }
  } catch (error) {
    failed.abort();
    await running;
    throw error;
  }
};
