import { chmodSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

/** A new folder, removed when the run ends. */
export const scratchFolder = (prefix = "case-") => {
  const folder = mkdtempSync(join(inject("scratch"), prefix));
  chmodSync(folder, 0o755);
  return folder;
};

export const scratchFile = (data, name = "file") => {
  const path = join(scratchFolder(), name);
  writeFileSync(path, data);
  return path;
};
