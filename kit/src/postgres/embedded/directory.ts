import { existsSync } from "node:fs";
import {
  chmod,
  mkdir,
  mkdtemp,
  readdir,
  readlink,
  realpath,
  rmdir,
  symlink,
} from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { codeOf, FatalError } from "../../runtime/fatal-error.ts";
import { canReach, isRoot, serverAccount } from "./account.ts";

/** Others may pass through but not list. The data inside has mode 0700. */
const TRAVERSABLE = 0o711;

/** Under root, the folder for files that the server's account can't reach in their usual place. */
export const reachableRoot = async (name: string): Promise<string> => {
  const root = `/var/lib/${name}`;
  if (await mkdir(root, { recursive: true })) await chmod(root, TRAVERSABLE);
  return root;
};

export const dataIn = (directory: string): string => join(directory, "data");

export const hasCluster = (directory: string): boolean =>
  existsSync(join(dataIn(directory), "PG_VERSION"));

const relocate = async (name: string, directory: string): Promise<void> => {
  const target = await mkdtemp(join(await reachableRoot(name), "database-"));
  await chmod(target, TRAVERSABLE);
  try {
    await symlink(target, directory);
  } catch (error) {
    await rmdir(target);
    // Another start got there first.
    if (codeOf(error) !== "EEXIST") throw error;
  }
};

const prepareAsRoot = async (name: string, directory: string): Promise<void> => {
  const account = serverAccount(dataIn(directory));
  await mkdir(dirname(directory), { recursive: true });
  const isEmpty = existsSync(directory) && (await readdir(directory)).length === 0;
  const isLink = await readlink(directory).then(Boolean, () => false);
  if (!canReach(account, dirname(directory)) && !isLink) {
    if (isEmpty) await rmdir(directory);
    if (!existsSync(directory)) return relocate(name, directory);
  }
  if ((await mkdir(directory, { recursive: true })) || isEmpty) await chmod(directory, TRAVERSABLE);
  if (!canReach(account, await realpath(directory))) {
    throw new FatalError(
      `PostgreSQL doesn't run as root, and no other account can reach ${directory}. ` +
        `Move it to a place such as /var/lib/${name}, and set [database] directory to that.`,
    );
  }
};

/** Makes the database's directory, or a link in its place, and gives its real path. */
export const prepareDirectory = async (name: string, configured: string): Promise<string> => {
  const directory = resolve(configured);
  const target = await readlink(directory).catch(() => undefined);
  if (target && !existsSync(directory)) {
    throw new FatalError(
      `${directory} links to ${target}, which is missing. ` +
        "Bring that back, or remove the link to start with an empty database.",
    );
  }
  if (isRoot()) await prepareAsRoot(name, directory);
  else await mkdir(directory, { recursive: true, mode: 0o700 });
  return realpath(directory);
};
