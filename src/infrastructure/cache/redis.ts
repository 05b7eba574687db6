import { createHash } from "node:crypto";
import { type Closers, type Logger, manifestOf } from "#kit/runtime";
import type { Cache } from "../../domain/cache/cache.ts";
import { project } from "../../project.ts";
import { connectToRedis } from "./redis-connection.ts";

const LIFETIME_SECONDS = 600;
const MAX_ENTRY_LENGTH = 1024 * 1024;
const CHECKSUM_LENGTH = 64;

const checksumOf = (key: string, json: string): string =>
  createHash("sha256").update(key).update(json).digest("hex");

/** Each entry is a checksum followed by JSON, so a damaged or foreign value counts as a miss. */
export const openRedisCache = async (
  url: string,
  log: Logger,
  closers: Closers,
): Promise<Cache> => {
  const send = await connectToRedis(url, log, closers);
  // Other services, and other releases of this one, may share the server.
  const prefix = `${project.name}:${manifestOf(project).version}:`;
  return {
    async get(key) {
      const entry = await send(["GET", prefix + key]);
      if (typeof entry !== "string") return undefined;
      const json = entry.slice(CHECKSUM_LENGTH);
      return entry.startsWith(checksumOf(key, json)) ? JSON.parse(json) : undefined;
    },
    async set(key, value) {
      const json = JSON.stringify(value);
      if (json.length > MAX_ENTRY_LENGTH) return;
      await send(["SET", prefix + key, checksumOf(key, json) + json, "EX", `${LIFETIME_SECONDS}`]);
    },
  };
};
