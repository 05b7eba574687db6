import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { type FileHandle, open, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { codeOf, FatalError, messageOf } from "../../runtime/fatal-error.ts";
import { linesOf } from "../../runtime/lines.ts";
import type { Project } from "../../runtime/project.ts";
import { pendingAfter } from "../journal.ts";
import { UNCONFIRMED } from "../unconfirmed.ts";
import { END_LINE, headerSchema, VERSION } from "./format.ts";

export type Lines = AsyncGenerator<string, void>;

/** An open backup file that has been checked for damage. `lines` are those after the header. */
export type Backup = { path: string; migrations: string[]; lines: Lines; file: FileHandle };

export const cannotRestore = (path: string, error: unknown): FatalError => {
  const failure = `Can't restore ${path}: ${messageOf(error).replace(/\.$/, "")}.`;
  return new FatalError(
    codeOf(error) === UNCONFIRMED ? failure : `${failure} Nothing was changed.`,
  );
};

/** A backup is read twice, so a pipe is first copied to an unlinked temporary file. */
const openRereadable = async (path: string): Promise<FileHandle> => {
  const isInput = ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].includes(path);
  if (!isInput && !(await stat(path)).isFIFO()) return open(path);
  if (isInput && process.stdin.isTTY) throw new Error("it is a terminal; redirect the input");
  const name = join(tmpdir(), `backup-${randomUUID()}`);
  const copy = await open(name, "wx+", 0o600);
  await rm(name);
  await writeFile(copy, isInput ? process.stdin : createReadStream(path));
  return copy;
};

async function* bytesOf(file: FileHandle): AsyncGenerator<Uint8Array, void> {
  for (let position = 0; ; ) {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(2 ** 16), position });
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

// The callback is empty because an error also fails the returned stream.
const textOf = (file: FileHandle): AsyncIterable<string> =>
  pipeline(bytesOf(file), createGunzip(), () => {}).setEncoding("utf8");

/** Reads the whole file once, so that damage is reported as such and not as a bad row. */
const checkWhole = async ({ title }: Project, file: FileHandle): Promise<void> => {
  let tail = "";
  try {
    for await (const chunk of textOf(file)) tail = (tail + chunk).slice(-20);
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_")) throw error;
    tail = "";
  }
  if (!tail.endsWith(`\n${END_LINE}\n`))
    throw new Error(`it is damaged, cut short, or no ${title} backup`);
};

const headerOf = (project: Project, line: string) => {
  try {
    return headerSchema(project).parse(JSON.parse(line));
  } catch {
    throw new Error(`it is no ${project.title} backup, going by its first line`);
  }
};

/** Opens a backup, and checks that it is whole and not from a newer release. */
export const readBackup = async (project: Project, path: string): Promise<Backup> => {
  let file: FileHandle | undefined;
  try {
    file = await openRereadable(path);
    await checkWhole(project, file);
    const lines = linesOf(textOf(file));
    const { version, migrations } = headerOf(project, (await lines.next()).value ?? "");
    if (version > VERSION) throw new Error(`it is from a newer release of ${project.title}`);
    if (migrations.length === 0)
      throw new Error(`it is no ${project.title} backup: it names no schema`);
    // This throws if the backup has a migration that this release doesn't know.
    pendingAfter(project, migrations, "backup");
    return { path, migrations, lines, file };
  } catch (error) {
    await file?.close();
    throw cannotRestore(path, error);
  }
};
