import { inDays } from "../../format.ts";

export const LIFETIMES: Record<string, string> = {
  never: "Never",
  "7d": "In a week",
  "30d": "In 30 days",
  "365d": "In a year",
};

/** The expiry time for a key of `LIFETIMES`, or null for "never". */
export const expiryOf = (lifetime: string): string | null =>
  inDays(Number.parseInt(lifetime, 10)) ?? null;
