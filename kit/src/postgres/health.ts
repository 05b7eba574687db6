import type { Health } from "../domain/health.ts";
import { done, err } from "../domain/result.ts";
import type { Project } from "../runtime/project.ts";
import { attemptResult } from "./failures.ts";
import { journalOf } from "./migrate.ts";
import type { Pools } from "./pool.ts";

/** Asks whether the server is a primary that has the project's tables. */
export const postgresHealth = (project: Project, { db }: Pools): Health => ({
  check: () =>
    attemptResult(async () => {
      const [{ cause }] = await db.$client<[{ cause: string | null }]>`
        select case when pg_is_in_recovery() then 'standby'
          when current_setting('transaction_read_only')::boolean then 'read-only'
          when to_regclass(${journalOf(project)}) is null then 'no tables' end as cause`;
      return cause ? err({ kind: "StorageUnavailable", cause }) : done;
    }),
});
