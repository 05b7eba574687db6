import { type Identity, renamed } from "./identity.ts";
import { json } from "./json.ts";
import { packKit } from "./kit.ts";
import { lockFor } from "./lock.ts";
import { manifestFor } from "./manifest.ts";
import { firstMigration } from "./migration.ts";
import { sourceFiles } from "./source.ts";

/** Every file of a new project. Its code is ours, but for the names and the marked lines. */
export const projectFiles = (
  identity: Identity,
  features: string[],
): Map<string, string | Buffer> => {
  const files = sourceFiles(features);
  for (const [path, text] of Object.entries(firstMigration(files.get("schema.sql") ?? ""))) {
    files.set(path, text);
  }
  for (const [path, text] of files) files.set(path, renamed(text, identity));

  const kit = packKit();
  const manifest = manifestFor(identity, files, kit);
  return new Map<string, string | Buffer>(files)
    .set(kit.path, kit.bytes)
    .set("package.json", json(manifest))
    .set("package-lock.json", json(lockFor(manifest, kit)));
};
