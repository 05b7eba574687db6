import { type Identity, renamed } from "./identity.ts";
import { json } from "./json.ts";
import { type PackedKit, packKit } from "./kit.ts";
import { lockFor } from "./lock.ts";
import { manifestFor } from "./manifest.ts";
import { firstMigration } from "./migration.ts";
import { type Files, sourceFiles } from "./source.ts";

/** What a project with this name and these features is made of today. */
export type Template = { identity: Identity; features: string[]; files: Files; kit: PackedKit };

/** Builds the template from Tagger's own files, by applying the markers and replacing the names. */
export const templateFor = (identity: Identity, features: string[]): Template => {
  const files = sourceFiles(features);
  for (const [path, text] of Object.entries(firstMigration(files.get("schema.sql") ?? ""))) {
    files.set(path, text);
  }
  for (const [path, text] of files) files.set(path, renamed(text, identity));

  const kit = packKit();
  const manifest = manifestFor(identity, files, kit);
  files.set("package.json", json(manifest)).set("package-lock.json", json(lockFor(manifest, kit)));
  return { identity, features, files, kit };
};
