import { randomUUID } from "node:crypto";
import { link, open, rename, rm, writeFile } from "node:fs/promises";

type Data = string | AsyncIterable<string | Uint8Array>;

// Written beside its place and then moved there, so that a crash never leaves half a file.
const publishWith =
  (publish: (from: string, to: string) => Promise<void>) =>
  async (path: string, data: Data): Promise<void> => {
    const draft = `${path}.${randomUUID()}.tmp`;
    const file = await open(draft, "wx", 0o600);
    try {
      await writeFile(file, data);
      await file.sync();
      await publish(draft, path);
    } finally {
      await file.close();
      await rm(draft, { force: true });
    }
  };

/** Writes a file of mode 0600, whole or not at all. Fails with EEXIST rather than overwrite. */
export const createPrivateFile: (path: string, data: Data) => Promise<void> = publishWith(link);

export const replacePrivateFile: (path: string, data: Data) => Promise<void> = publishWith(rename);
