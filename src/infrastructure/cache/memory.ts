import { LRUCache } from "lru-cache";
import type { Cache } from "../../domain/cache/cache.ts";

const ENTRY_BYTES = 256;

/** A high estimate of what JSON data takes on V8's heap: headers, slots, two bytes a character. */
const heapBytesOf = (value: unknown): number => {
  if (typeof value === "string") return 32 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 16;
  return Object.values(value).reduce<number>((sum, part) => sum + 16 + heapBytesOf(part), 184);
};

/** Holds the values themselves, so a hit parses nothing. The least recently used go first. */
export const memoryCache = (mebibytes: number): Cache => {
  const maxSize = mebibytes * 1024 * 1024;
  const entries = new LRUCache<string, { value: unknown }>({
    maxSize,
    maxEntrySize: maxSize / 8,
    sizeCalculation: ({ value }, key) => ENTRY_BYTES + heapBytesOf(key) + heapBytesOf(value),
  });
  return {
    get: async (key) => entries.get(key)?.value,
    set: async (key, value) => void entries.set(key, { value }),
  };
};
