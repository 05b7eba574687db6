import { randomBytes } from "node:crypto";
import { chown, lchown, mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import type { Logger } from "../../runtime/logging.ts";
import { type Account, initdbAccount, runAs, serverAccount } from "./account.ts";
import type { Binaries } from "./binaries.ts";
import { dataIn, hasCluster } from "./directory.ts";

/** The files of an embedded database, and what it takes to run a server on them. */
export type Cluster = {
  /** The project's name, which is also the superuser's. */
  name: string;
  data: string;
  logFile: string;
  password: string;
  account: Account;
  binaries: Binaries;
};

const passwordIn = (folder: string, name: string): string => join(folder, `${name}.password`);

const chownAll = async (folder: string, { uid, gid }: Account): Promise<void> => {
  if (uid === undefined || gid === undefined) return;
  const names = await readdir(folder, { recursive: true });
  await Promise.all(names.map((name) => lchown(join(folder, name), uid, gid)));
  await chown(folder, uid, gid);
};

// The cluster is built in a scratch folder and then renamed, so that neither a crash nor a
// concurrent start can see a half-built one.
const initialise = async (
  name: string,
  directory: string,
  binaries: Binaries,
  log: Logger,
): Promise<void> => {
  const data = dataIn(directory);
  if ((await readdir(data).catch(() => [])).length > 0 && !hasCluster(directory)) {
    throw new FatalError(`${data} holds files but no database. Move it away to get a new one.`);
  }
  const scratch = await mkdtemp(join(directory, "initdb-"));
  const draft = dataIn(scratch);
  const passwordFile = passwordIn(scratch, name);
  const initdb = (characterTypes: string) =>
    runAs(initdbAccount(), binaries.initdb, [
      ...[`--pgdata=${draft}`, `--username=${name}`, `--pwfile=${passwordFile}`],
      ...["--auth=scram-sha-256", "--encoding=UTF8", "--locale=C", `--lc-ctype=${characterTypes}`],
    ]);
  try {
    await writeFile(passwordFile, randomBytes(24).toString("hex"), { mode: 0o600, flush: true });
    await chownAll(scratch, initdbAccount());
    // A trigram index covers only what the locale calls letters: under plain C, just ASCII.
    const locale = process.platform === "darwin" ? "en_US.UTF-8" : "C.UTF-8";
    await initdb(locale).catch((error: unknown) => {
      if (!/initdb: error: .*locale/.test(messageOf(error))) throw error;
      log.warn(`The system lacks the locale ${locale}, so no index will cover non-ASCII searches`);
      return initdb("C");
    });
    await rename(passwordFile, passwordIn(draft, name));
    await chownAll(scratch, serverAccount(data));
    await rename(draft, data);
  } catch (error) {
    if (!hasCluster(directory)) throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
};

// Once the cluster exists, every scratch folder is useless, even one that is still being written.
const sweepDrafts = async (directory: string): Promise<void> => {
  for (const name of await readdir(directory)) {
    if (/^initdb-\w{6}$/.test(name)) await rm(join(directory, name), { recursive: true });
  }
};

export const prepareCluster = async (
  name: string,
  directory: string,
  binaries: Binaries,
  log: Logger,
): Promise<Cluster> => {
  const data = dataIn(directory);
  if (!hasCluster(directory)) await initialise(name, directory, binaries, log);
  await sweepDrafts(directory).catch(() => {});
  const major = (await readFile(join(data, "PG_VERSION"), "utf8")).trim();
  if (major !== binaries.major) {
    throw new FatalError(
      `${data} is from PostgreSQL ${major}, and this release embeds ${binaries.major}. ` +
        `Run "${name} backup" with the release that made it, then "${name} restore" with this one.`,
    );
  }
  return {
    name,
    data,
    logFile: join(directory, "postgres.log"),
    password: await readFile(passwordIn(data, name), "utf8"),
    account: serverAccount(data),
    binaries,
  };
};
