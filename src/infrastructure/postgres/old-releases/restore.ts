import type { TransactionSql } from "postgres";
import { inUseLockOf, type RestorePlan } from "#kit/postgres";
import type { Project } from "#kit/runtime";

/**
 * The migration that recreates the first tables' foreign keys, which could point at another schema.
 */
const REPAIR = "0006_own_foreign_keys";

/**
 * Each running service has a LISTEN connection and holds the in-use lock, except that the first
 * release takes no lock. So more listeners than locks means that the first release is running.
 */
const isOldServiceRunning = async (project: Project, tx: TransactionSql): Promise<boolean> => {
  const [listener, lock] = [`${project.name} listener`, inUseLockOf(project)];
  const surplus = await tx`
    select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
    having count(*) filter (
        where application_name = ${listener} or query ~* ${`^listen "?${project.name}`})
      > count(*) filter (where pid in (
        select pid from pg_locks where locktype = 'advisory' and classid = hashtext(${lock})::oid))`;
  return surplus.length > 0;
};

/**
 * Refuses a restore while the first release is running, and prepares the tables for its backups.
 */
export const allowForOldReleases = async (
  project: Project,
  tx: TransactionSql,
  { tables, pending, wasSetUp }: RestorePlan,
): Promise<void> => {
  if (wasSetUp && (await isOldServiceRunning(project, tx))) {
    throw new Error("the database is in use; stop the service first");
  }
  // Before that migration, a foreign key may point at the wrong table, and a backup may hold rows
  // without their user. So the keys are dropped for the restore, and the migration makes them
  // again.
  for (const table of pending.includes(REPAIR) ? tables : []) {
    await tx`alter table ${tx(table)} drop constraint if exists ${tx(`${table}_user_id_users_id_fk`)}`;
  }
};
