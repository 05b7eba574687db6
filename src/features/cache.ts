import { caching } from "../domain/cache/caching.ts";
import type { ContentDependencies } from "../domain/contents/content-repository.ts";
import { memoryCache } from "../infrastructure/cache/memory.ts";
import { openRedisCache } from "../infrastructure/cache/redis.ts";
import { text, whole } from "../infrastructure/config/keys.ts";
import type { Feature } from "../wiring/feature.ts";

type Config = { cache: { url?: string; memory_mib: number } };

const redisUrl = text.refine(
  (url) => /^rediss?:\/\/([^/]*@)?[^/@]+(\/\d*)?$/.test(url) && URL.canParse(url),
  "must be a URL such as redis://localhost:6379",
);

/** Answers a repeated search without running it, for as long as its library is unchanged. */
export const cache: Feature<ContentDependencies, [], ContentDependencies, Config> = {
  name: "cache",
  needs: ["contents"],
  settings: { cache: { url: redisUrl.optional(), memory_mib: whole(0, 65_536).default(32) } },
  async open({ config, log, closers, counter }, { contents }) {
    const { url, memory_mib } = config.cache;
    if (!url && memory_mib === 0) return { contents };
    const store = url ? await openRedisCache(url, log, closers) : memoryCache(memory_mib);
    const count = counter("cache_reads_total", "Searches that may be cached.", "read", "outcome");
    return { contents: caching(contents, store, (read, outcome) => count({ read, outcome })) };
  },
  errors: {},
  routes: [],
};
