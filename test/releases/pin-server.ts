import { execFileSync } from "node:child_process";
import { chownSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "../support/free-port.ts";

const NOBODY = 65_534;

/** A throwaway server from the system's PostgreSQL, since the embedded one has no pg_dump. */
export const startPostgres = async () => {
  const programs = execFileSync("pg_config", ["--bindir"], { encoding: "utf8" }).trim();
  const cwd = mkdtempSync(join(tmpdir(), "pin-postgres-"));
  // PostgreSQL refuses to run as root.
  const account = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (account.uid) chownSync(cwd, NOBODY, NOBODY);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), args, { cwd, encoding: "utf8", ...account });
  const [host, port, user] = ["127.0.0.1", await freePort(), "postgres"];
  run("initdb", "-D", "data", "-U", user, "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
  run("pg_ctl", "start", "-D", "data", "-l", "log", "-o", `-h ${host} -p ${port} -k ''`);

  return {
    address: { host, port, user, dbname: user, password: "unused" },
    /** Plain SQL, without what only psql or a server newer than 14 understands. */
    dump: () =>
      run("pg_dump", `postgres://${user}@${host}:${port}`, "--inserts", "-Ox", "--no-comments")
        .replace(/^(\\(un)?restrict \w+|SET transaction_timeout = 0;)\n/gm, "")
        .replace(/^--\n-- (Data for )?Name: .*\n--\n\n/gm, ""),
    stop() {
      run("pg_ctl", "stop", "-D", "data");
      rmSync(cwd, { recursive: true });
    },
  };
};
