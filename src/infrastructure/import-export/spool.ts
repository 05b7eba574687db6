import { randomUUID } from "node:crypto";
import { open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Closers } from "#kit/runtime";
import { Refusal } from "./refusal.ts";

/** Bytes on disk, which can be read any number of times. */
export type Spool = {
  fd: number;
  head: Buffer;
  chunks: () => AsyncGenerator<Buffer, void>;
};

// Each chunk is parsed in one go, so this bounds how long other requests wait.
const CHUNK_BYTES = 16 * 1024;

export const checkSize = (bytes: number, limitMiB: number): void => {
  if (bytes <= limitMiB * 2 ** 20) return;
  throw new Refusal({ kind: "BodyTooLarge", limit: `${limitMiB} MiB, after decompression too` });
};

/** Writes a stream to a temporary file, which is removed when `closers` close. */
export const spool = async (
  source: AsyncIterable<Uint8Array>,
  limitMiB: number,
  closers: Closers,
): Promise<Spool> => {
  const path = join(tmpdir(), `tagger-import-${randomUUID()}`);
  const file = await open(path, "wx+", 0o600);
  closers.add(() => file.close());
  // Unlinked while open, the file disappears with its handle, even if the process is killed.
  await rm(path);

  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    checkSize(size, limitMiB);
    await file.appendFile(chunk);
  }

  const read = async (position: number) => {
    const { buffer, bytesRead } = await file.read(
      Buffer.alloc(CHUNK_BYTES),
      0,
      CHUNK_BYTES,
      position,
    );
    return buffer.subarray(0, bytesRead);
  };
  return {
    fd: file.fd,
    head: await read(0),
    async *chunks() {
      for (let position = 0; position < size; position += CHUNK_BYTES) yield await read(position);
    },
  };
};
