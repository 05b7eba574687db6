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

/** A new file's mode before the umask: executable if it has a shebang and no extension. */
export const modeOf = (path: string, data: string | Buffer): number =>
  !path.includes(".", 1) && String(data).startsWith("#!") ? 0o777 : 0o666;
