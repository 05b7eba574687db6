import { BREAKPOINT, knownMigrations, sqlFileOf } from "#kit/postgres";
import { project } from "../../project.ts";
import { type Identity, renamed } from "../new-project/identity.ts";
import { applyMarkers } from "../new-project/markers.ts";
import { readOwn } from "../new-project/source.ts";

/** The SQL of each of Tagger's migrations after the named one. */
export const scriptsAfter = (migration: string): string[] => {
  const known = knownMigrations(project);
  return known.slice(known.indexOf(migration) + 1).map((name) => readOwn(sqlFileOf(name)));
};

/** Joins the scripts into one for a project. It is empty if none of them concerns its features. */
export const sqlFor = (scripts: string[], identity: Identity, features: string[]): string =>
  scripts
    // A marker must end in a newline, and drizzle-kit writes none after the last line.
    .flatMap((script) => applyMarkers(`${script}\n`, features).split(BREAKPOINT))
    .filter((statements) => statements.replace(/--.*/g, "").trim() !== "")
    .map((statements) => `${renamed(statements.trim(), identity)}\n`)
    .join(`${BREAKPOINT}\n`);
