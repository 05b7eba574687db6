import { expect } from "vitest";
import { withConnection } from "#kit/postgres";

/** Kills the process while it is inserting contents, and waits until the server has noticed. */
export const killWhileInserting = (database, running) =>
  withConnection(database, async (sql) => {
    const inserting = async () => {
      const found = await sql`
        select from pg_stat_activity where datname = current_database() and query ~ '^\\s*insert into contents'`;
      return found.length;
    };
    await expect.poll(inserting, { interval: 5, timeout: 60_000 }).toBe(1);
    await running.stop("SIGKILL");
    await expect.poll(inserting, { timeout: 60_000 }).toBe(0);
  });
