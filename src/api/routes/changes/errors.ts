import { type OwnErrorTable, retryAfter } from "#kit/http";
import type { ChangeFeed } from "../../../domain/changes/changes.ts";

export const changeErrors: OwnErrorTable<{ changes: ChangeFeed }> = {
  TooManyStreams: {
    status: 429,
    code: "too_many_streams",
    level: "warn",
    title: "You have too many event streams open",
    detail: "Close one of them first.",
    headers: retryAfter(10),
  },
};
