import { documentOf } from "../../api/app.ts";
import type { CoreConfig } from "../../infrastructure/config/settings.ts";
import type { AnyFeature } from "../../wiring/feature.ts";
import { type Identity, renamed } from "./identity.ts";
import { json } from "./json.ts";
import { lockFor, manifestFor } from "./manifest.ts";
import { firstMigration } from "./migration.ts";
import { readmeFor } from "./readme.ts";
import { listOf, readOwn, sourceFiles } from "./source.ts";

/** Texts by their paths. */
export type Files = Map<string, string>;

type Order = {
  identity: Identity;
  chosen: AnyFeature[];
  all: readonly AnyFeature[];
  config: CoreConfig;
};

/** Every file of a new project. Its code is ours byte for byte, but for the name and the list. */
export const projectFiles = ({ identity, chosen, all, config }: Order): Files => {
  const kept = chosen.map(({ name }) => name);
  const files = sourceFiles(
    all.map(({ name }) => name),
    kept,
  );
  files.set("src/features.ts", listOf(kept));
  for (const [path, text] of Object.entries(firstMigration(files.get("schema.sql") ?? ""))) {
    files.set(path, text);
  }
  for (const [path, text] of files) {
    const isCode = /\.[jt]s$/.test(path) && path !== "src/infrastructure/project.ts";
    if (!isCode) files.set(path, renamed(text, identity));
  }

  const manifest = manifestFor(identity, files);
  const { version, description } = manifest;
  const document = documentOf(chosen, config);
  const info = { ...document.info, title: identity.title, version, description };
  return files
    .set("package.json", json(manifest))
    .set("package-lock.json", json(lockFor(manifest)))
    .set("openapi.json", json({ ...document, info }))
    .set("README.md", readmeFor(identity, kept))
    .set("LICENSE", readOwn("LICENSE"));
};
