/** What every connection asks of the server, whatever its defaults are. */
export const PINNED: Record<string, string> = { DateStyle: "ISO", TimeZone: "UTC" };
