import { randomUUID } from "node:crypto";
import { link, open, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { cleanUpOnInterrupt } from "./cleanups.ts";

type Data = string | AsyncIterable<string | Uint8Array>;

const DRAFT = /^(.+)\.[\da-f-]{36}\.tmp$/;
const ABANDONED_AFTER_MS = 60_000;

/** Removes the drafts of this file that a killed process has left. */
const sweepDrafts = async (path: string): Promise<void> => {
  for (const name of await readdir(dirname(path))) {
    if (DRAFT.exec(name)?.[1] !== basename(path)) continue;
    const draft = join(dirname(path), name);
    if ((await stat(draft)).mtimeMs < Date.now() - ABANDONED_AFTER_MS) await rm(draft);
  }
};

// Writes a draft next to the file and then moves it, so that a crash never leaves half a file.
const publish = async (path: string, data: Data, move: typeof rename): Promise<void> => {
  await sweepDrafts(path).catch(() => {});
  const draft = `${path}.${randomUUID()}.tmp`;
  const opened = open(draft, "wx", 0o600);
  const removeDraft = cleanUpOnInterrupt(() => opened.then(() => rm(draft, { force: true })));
  try {
    const file = await opened;
    await writeFile(file, data)
      .then(() => file.sync())
      .finally(() => file.close());
    await move(draft, path);
  } finally {
    await removeDraft();
  }
};

/** Writes a file of mode 0600, whole or not at all. Fails with EEXIST rather than overwrite. */
export const createPrivateFile = (path: string, data: Data): Promise<void> =>
  publish(path, data, link);

/** Replaces a file atomically. A symlink is followed, since others may share its target. */
export const replacePrivateFile = async (path: string, data: Data): Promise<void> =>
  publish(await realpath(path).catch(() => path), data, rename);
