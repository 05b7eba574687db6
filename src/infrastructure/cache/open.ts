import { type Closers, type Logger, type Metrics, type Settings, text, whole } from "#kit/runtime";
import type { Cache } from "../../domain/cache/cache.ts";
import { memoryCache } from "./memory.ts";
import { openRedisCache } from "./redis.ts";

export type CacheConfig = { cache: { url?: string; memory_mib: number } };

const isDecodable = (url: string) => {
  try {
    decodeURIComponent(url);
    return true;
  } catch {
    return false;
  }
};

const redisUrl = text
  .refine(
    (url) => /^rediss?:\/\/([^/]*@)?[^/@]+(\/\d*)?$/.test(url) && URL.canParse(url),
    "must be a URL such as redis://localhost:6379",
  )
  .refine(
    (url) => !URL.canParse(url) || isDecodable(url),
    "must have each % in its user and password written as %25",
  );

export const cacheSettings: Settings<CacheConfig> = {
  cache: { url: redisUrl.optional(), memory_mib: whole(0, 65_536).default(32) },
};

/** The configured cache, or nothing if it is off. */
export const openCache = async (
  { url, memory_mib }: CacheConfig["cache"],
  log: Logger,
  closers: Closers,
): Promise<Cache | undefined> => {
  if (url) return openRedisCache(url, log, closers);
  return memory_mib > 0 ? memoryCache(memory_mib) : undefined;
};

/** Makes the metric that counts cacheable searches by their kind and outcome. */
export const cacheCounter = (metrics: Metrics): ((read: string, outcome: string) => void) => {
  const help = "Searches that may be cached.";
  const count = metrics.counter({ name: "cache_reads_total", help, labels: ["read", "outcome"] });
  return (read, outcome) => count({ read, outcome });
};
