import { unwatchFile, watchFile } from "node:fs";
import type { Closers } from "../runtime/closers.ts";
import { messageOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import { createKeyFileIfMissing, readKeyFile } from "./key-file.ts";
import { generateJwk, type SigningKeys, signingKeyFrom } from "./signing-key.ts";

/** The keys that sign and verify tokens. */
export type KeyRing = {
  keys: () => SigningKeys;
  /** Looks for new keys at once. Another instance may have noticed a rotation first. */
  reload: () => Promise<void>;
};

/** One key, which lasts as long as the process. */
export const temporaryKeyRing = async (): Promise<KeyRing> => {
  const keys: SigningKeys = [await signingKeyFrom(await generateJwk())];
  return { keys: () => keys, reload: async () => {} };
};

/** The keys of a file, which is made on first start and followed while the service runs. */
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
  // A file that can't be read is reported by the watcher, once.
  return { keys: () => keys, reload: () => read().catch(() => {}) };
};
