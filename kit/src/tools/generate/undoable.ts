import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setImmediate } from "node:timers/promises";
import { STOP_SIGNALS } from "../../cli/signals.ts";
import { FatalError } from "../../runtime/fatal-error.ts";

export type Writer = {
  /** Fails if the file exists. */
  create: (path: string, text: string) => void;
  /** Saves a file's current bytes, so that a later change to it can be undone. */
  keep: (path: string) => void;
};

/** Runs `work`. If it fails, or a signal comes meanwhile, every file is put back as it was. */
export const undoable = async (work: (writer: Writer) => Promise<void>): Promise<void> => {
  const undo: (() => void)[] = [];
  let isInterrupted = false;
  // A signal doesn't stop the work, so that nothing can write after the files are put back.
  const interrupt = () => {
    isInterrupted = true;
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    await work({
      create(path, text) {
        const folder = mkdirSync(dirname(path), { recursive: true });
        if (folder) undo.push(() => rmSync(folder, { recursive: true }));
        writeFileSync(path, "", { flag: "wx" });
        undo.push(() => rmSync(path, { force: true }));
        writeFileSync(path, text);
      },
      keep(path) {
        if (!existsSync(path)) return void undo.push(() => rmSync(path, { force: true }));
        const bytes = readFileSync(path);
        undo.push(() => bytes.equals(readFileSync(path)) || writeFileSync(path, bytes));
      },
    });
    // This lets a signal that arrived during synchronous work reach its listener.
    await setImmediate();
    if (isInterrupted) throw new FatalError("Interrupted.");
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw isInterrupted ? new FatalError("Interrupted.") : error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
};
