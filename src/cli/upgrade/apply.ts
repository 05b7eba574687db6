import fs from "node:fs";
import { dirname, join } from "node:path";
import { modeOf } from "../new-project/files.ts";
import type { Change } from "./change.ts";

/** Gives the step that puts a file back as it is now. */
const restorerOf = (file: string): (() => void) => {
  if (!fs.existsSync(file)) return () => fs.rmSync(file, { force: true });
  const [bytes, { mode }] = [fs.readFileSync(file), fs.statSync(file)];
  return () => {
    // An unchanged file is left alone, since it may be the one that can't be written.
    if (fs.existsSync(file) && bytes.equals(fs.readFileSync(file))) return;
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes, { mode });
  };
};

const removeWithEmptyFolders = (file: string): void => {
  fs.rmSync(file);
  for (let folder = dirname(file); fs.readdirSync(folder).length === 0; folder = dirname(folder)) {
    fs.rmdirSync(folder);
  }
};

/** Makes all the changes or none. It is synchronous, so no signal's handler can run halfway. */
export const applyChanges = (folder: string, changes: Change[]): void => {
  const undo: (() => void)[] = [];
  try {
    for (const { path, action, data } of changes) {
      const file = join(folder, path);
      if (action === "deleted") {
        undo.push(restorerOf(file));
        removeWithEmptyFolders(file);
      } else if (data !== undefined) {
        const created = fs.mkdirSync(dirname(file), { recursive: true });
        if (created) undo.push(() => fs.rmSync(created, { recursive: true }));
        undo.push(restorerOf(file));
        // A file that exists keeps its permissions.
        fs.writeFileSync(file, data, { mode: modeOf(path, data) });
      }
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
};
