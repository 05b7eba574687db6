import { createHash } from "node:crypto";
import { chown, lstat, mkdir } from "node:fs/promises";
import { FatalError } from "../../runtime/fatal-error.ts";
import type { Cluster } from "./cluster.ts";

/** Where the server listens. The same for every process that uses the cluster. */
export type Endpoint = { host: string; port: number; settings: string[] };

// A socket's path is limited to about 100 bytes, its own name included.
const MAX_SOCKET_DIRECTORY_BYTES = 85;

const privateTemporaryDirectory = async (name: string, { account }: Cluster): Promise<string> => {
  const path = `/tmp/${name}`;
  const owner = account.uid ?? process.getuid?.();
  if ((await mkdir(path, { recursive: true, mode: 0o700 })) && account.uid && account.gid) {
    await chown(path, account.uid, account.gid);
  }
  const found = await lstat(path);
  if (!found.isDirectory() || found.uid !== owner || (found.mode & 0o077) !== 0) {
    throw new FatalError(`${path}, meant for the database's socket, isn't private. Remove it.`);
  }
  return path;
};

/** The server listens only on a Unix socket in a private directory. On Windows it uses loopback. */
export const prepareEndpoint = async (cluster: Cluster): Promise<Endpoint> => {
  // The name and the port depend on the password, so no other user can guess and take them first.
  const digest = createHash("sha256").update(cluster.password).update(cluster.data).digest();
  if (process.platform === "win32") {
    const port = 20_000 + (digest.readUInt16BE() % 20_000);
    return { host: "127.0.0.1", port, settings: ["listen_addresses=127.0.0.1", `port=${port}`] };
  }
  // The driver would take a comma or a colon for a list of hosts and ports.
  const fits =
    Buffer.byteLength(cluster.data) <= MAX_SOCKET_DIRECTORY_BYTES && !/[,:"]/.test(cluster.data);
  const host = fits
    ? cluster.data
    : await privateTemporaryDirectory(`${cluster.name}-${digest.toString("hex", 0, 8)}`, cluster);
  return {
    host,
    port: 5432,
    settings: ["listen_addresses=", "port=5432", `unix_socket_directories="${host}"`],
  };
};
