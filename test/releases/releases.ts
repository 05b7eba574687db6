import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";

const FEATURES = join(import.meta.dirname, "../../src/features");

const isPresent = (feature) => existsSync(join(FEATURES, `${feature}.ts`));

const releaseIn = (name) => {
  const path = (file) => join(import.meta.dirname, name, file);
  const json = (file) => JSON.parse(readFileSync(path(file), "utf8"));
  const features = json("features.json");
  const gone = Object.keys(features).filter((feature) => !isPresent(feature));
  /** False for what belonged to a feature that has been taken out. A record owns its functions. */
  const keeps = (kind, item) =>
    !gone
      .flatMap((feature) => features[feature][kind] ?? [])
      .some((owned) => item === owned || [".", " "].some((mark) => item.startsWith(owned + mark)));
  const keptSettings = () => {
    const settings = parse(readFileSync(path("config.toml"), "utf8"));
    for (const [section, table] of Object.entries(settings)) {
      for (const key of Object.keys(table)) {
        if (!keeps("config", `${section}.${key}`)) delete table[key];
      }
      if (Object.keys(table).length === 0) delete settings[section];
    }
    return settings;
  };
  return { name, path, json, features, keeps, keptSettings };
};

export const releases = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => releaseIn(name));

/** A release's settings, pointed at another database. */
export const withAddress = (settings, address) => {
  const { url: _, direct_url: __, ...rest } = settings.database;
  return { ...settings, database: { ...rest, ...address } };
};
