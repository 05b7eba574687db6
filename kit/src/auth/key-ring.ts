import { unwatchFile, watchFile } from "node:fs";
import type { Closers } from "../runtime/closers.ts";
import { messageOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import { createKeyFileIfMissing, readKeyFile } from "./key-file.ts";
import { generateJwk, type SigningKeys, signingKeyFrom } from "./signing-key.ts";

/** The keys that sign and verify tokens. */
export type KeyRing = {
  keys: () => SigningKeys;
  /** Reads the keys again now, for a token that another instance has signed with a new key. */
  reload: () => Promise<void>;
};

/** Makes a key ring with one key that is never saved, so its tokens end with the process. */
export const temporaryKeyRing = async (): Promise<KeyRing> => {
  const keys: SigningKeys = [await signingKeyFrom(await generateJwk())];
  return { keys: () => keys, reload: async () => {} };
};

/** Opens a key file, creates it if it is missing, and reloads it whenever it changes. */
export const openKeyRing = async (
  path: string,
  log: Logger,
  closers: Closers,
): Promise<KeyRing> => {
  await createKeyFileIfMissing(path);
  let keys = await readKeyFile(path);
  const read = async () => {
    keys = await readKeyFile(path);
  };
  const onChange = () =>
    read().then(
      () => log.info({ kids: keys.map(({ kid }) => kid) }, "The key file has changed"),
      (error: unknown) => log.error(`Keeping the keys in use. ${messageOf(error)}`),
    );
  watchFile(path, { interval: 1000, persistent: false }, onChange);
  closers.add(() => unwatchFile(path, onChange));
  // `reload` ignores a file that can't be read, because the watcher already logs that once.
  return { keys: () => keys, reload: () => read().catch(() => {}) };
};
