import type { Sql } from "postgres";
import type { Project } from "../runtime/project.ts";
import { journalOf } from "./journal.ts";

/** Warnings about server settings that the service doesn't override, each with its fix. */
export const setupWarnings = async (
  project: Project,
  client: Sql,
  connections: number,
): Promise<string[]> => {
  const rows = await client<{ warning: string }[]>`
    select warning from (values
      (to_regclass(${journalOf(project)}) is null,
        'The pool does not find the tables. Give url the database and search_path of direct_url'),
      (current_setting('transaction_read_only')::boolean,
        'The database is read-only, so the service is not ready. Use the primary, with default_transaction_read_only off'),
      (not has_database_privilege(current_database(), 'temp'),
        'Work that needs a temporary table will fail. GRANT TEMPORARY on the database to the role'),
      (current_setting('synchronous_commit') = 'off',
        'A crash can lose acknowledged writes. Set synchronous_commit on'),
      (current_setting('fsync') = 'off', 'A power cut can corrupt the database. Set fsync on'),
      (current_setting('session_replication_role') = 'replica',
        'Triggers and foreign keys are off, so data will be inconsistent. Reset session_replication_role'),
      (exists (select from pg_roles, pg_database
          where rolname = session_user and not rolsuper and datname = current_database()
            and least(nullif(rolconnlimit, -1), nullif(datconnlimit, -1)) < ${connections}),
        ${`Requests may time out waiting for one of ${connections} connections. Raise the CONNECTION LIMIT of the role or database, or lower pool_size`})
    ) checks (applies, warning) where applies`;
  return rows.map(({ warning }) => warning);
};
