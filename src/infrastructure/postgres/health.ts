import type { Health } from "../../domain/health.ts";
import { done, err } from "../../domain/result.ts";
import { attemptResult } from "./failures.ts";
import { JOURNAL } from "./migrate.ts";
import type { Pools } from "./pool.ts";

export const postgresHealth = ({ db }: Pools): Health => ({
  check: () =>
    attemptResult(async () => {
      const [{ cause }] = await db.$client<[{ cause: string | null }]>`
        select case when pg_is_in_recovery() then 'standby'
          when current_setting('transaction_read_only')::boolean then 'read-only'
          when to_regclass(${JOURNAL}) is null then 'no tables' end as cause`;
      return cause ? err({ kind: "StorageUnavailable", cause }) : done;
    }),
});
