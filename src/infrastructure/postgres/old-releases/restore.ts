import type { TransactionSql } from "postgres";
import { inUseLockOf, type RestorePlan } from "#kit/postgres";
import type { Project } from "#kit/runtime";

/** The migration that gives the first tables their foreign keys anew. */
const REPAIR = "0006_own_foreign_keys";

/** The first release takes no lock while it serves, so it shows as a listener too many. */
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

/** Makes a restore safe beside the first release's services, and for its backups. */
export const allowForOldReleases = async (
  project: Project,
  tx: TransactionSql,
  { tables, pending, wasSetUp }: RestorePlan,
): Promise<void> => {
  if (wasSetUp && (await isOldServiceRunning(project, tx))) {
    throw new Error("the database is in use; stop the service first");
  }
  // Until the repair has run, either the keys or the rows may be astray. It makes the keys again.
  for (const table of pending.includes(REPAIR) ? tables : []) {
    await tx`alter table ${tx(table)} drop constraint if exists ${tx(`${table}_user_id_users_id_fk`)}`;
  }
};
