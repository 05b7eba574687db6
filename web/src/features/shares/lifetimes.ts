import { inDays } from "../../format.ts";

export const LIFETIMES: Record<string, string> = {
  never: "Never",
  "7d": "In a week",
  "30d": "In 30 days",
  "365d": "In a year",
};

/** When a share with one of those lifetimes expires. */
export const expiryOf = (lifetime: string): string | null =>
  inDays(Number.parseInt(lifetime, 10)) ?? null;
