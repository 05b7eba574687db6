import type { ChangeDependencies } from "../../../domain/changes/changes.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";
import { retryAfter } from "../../problems/error-table.ts";

export const changeErrors: OwnErrorTable<ChangeDependencies> = {
  TooManyStreams: {
    status: 429,
    code: "too_many_streams",
    level: "warn",
    title: "You have too many event streams open",
    detail: "Close one of them first.",
    headers: retryAfter(10),
  },
};
