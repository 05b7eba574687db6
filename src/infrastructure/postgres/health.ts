import type { Health } from "../../domain/health.ts";
import { done, err } from "../../domain/result.ts";
import { attemptResult } from "./failures.ts";
import type { Pools } from "./pool.ts";

export const postgresHealth = ({ db }: Pools): Health => ({
  check: () =>
    attemptResult(async () => {
      const [server] = await db.$client`select pg_is_in_recovery() as is_standby`;
      return server?.is_standby ? err({ kind: "StorageUnavailable", cause: "standby" }) : done;
    }),
});
