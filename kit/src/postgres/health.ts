import type { Sql } from "postgres";
import type { Health } from "../domain/health.ts";
import { done, err } from "../domain/result.ts";
import type { Project } from "../runtime/project.ts";
import { attemptResult } from "./failures.ts";
import { journalOf, knownMigrations } from "./journal.ts";
import type { Pools } from "./pool.ts";

const whyNotReady = async (sql: Sql, journal: string, known: string[]): Promise<string | null> => {
  const [{ cause }] = await sql<[{ cause: string | null }]>`
    select case when pg_is_in_recovery() then 'standby'
      when current_setting('transaction_read_only')::boolean then 'read-only'
      when to_regclass(${journal}) is null then 'no tables' end as cause`;
  if (cause) return cause;
  // An old release must not serve a newer schema, whose rules it doesn't know.
  const applied = await sql<{ name: string }[]>`select name from ${sql(journal)} order by name`;
  const unknown = applied.find(({ name }) => !known.includes(name));
  return unknown ? `a newer release has applied the migration ${unknown.name}` : null;
};

/** The readiness check: the server must be writable, and have the tables of no newer release. */
export const postgresHealth = (project: Project, { db }: Pools): Health => {
  const known = knownMigrations(project);
  return {
    check: () =>
      attemptResult(async () => {
        const cause = await whyNotReady(db.$client, journalOf(project), known);
        return cause ? err({ kind: "StorageUnavailable", cause }) : done;
      }),
  };
};
