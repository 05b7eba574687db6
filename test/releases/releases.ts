import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";

const releaseIn = (name) => {
  const path = (file) => join(import.meta.dirname, name, file);
  const json = (file) => JSON.parse(readFileSync(path(file), "utf8"));
  const settings = parse(readFileSync(path("config.toml"), "utf8"));
  return { name, path, json, settings };
};

export const releases = readdirSync(import.meta.dirname, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => releaseIn(name));

/** A release's settings, pointed at another database, and at no Redis, since none is running. */
export const withAddress = (settings, address) => {
  const { url: _, direct_url: __, ...rest } = settings.database;
  const { url: redis, ...cache } = settings.cache ?? {};
  return { ...settings, database: { ...rest, ...address }, ...(redis && { cache }) };
};
