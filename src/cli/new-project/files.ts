import type { Identity } from "./identity.ts";
import { packRecord, RECORD_FILE, recordOf } from "./record.ts";
import { templateFor } from "./template.ts";

/** Every file of a new project. */
export const projectFiles = (
  identity: Identity,
  features: string[],
): Map<string, string | Buffer> => {
  const template = templateFor(identity, features);
  return new Map<string, string | Buffer>(template.files)
    .set(template.kit.path, template.kit.bytes)
    .set(RECORD_FILE, packRecord(recordOf(template)));
};

/** The permissions that a file is created with, before the umask. A script may be run. */
export const modeOf = (path: string, data: string | Buffer): number =>
  !path.includes(".", 1) && String(data).startsWith("#!") ? 0o777 : 0o666;
