import { BREAKPOINT, knownMigrations, sqlFileOf } from "#kit/postgres";
import { project } from "../../project.ts";
import { type Identity, renamed } from "../new-project/identity.ts";
import { applyMarkers } from "../new-project/markers.ts";
import { readOwn } from "../new-project/source.ts";

/** The scripts of our migrations after this one. */
export const scriptsAfter = (migration: string): string[] => {
  const known = knownMigrations(project);
  return known.slice(known.indexOf(migration) + 1).map((name) => readOwn(sqlFileOf(name)));
};

/** Our scripts as one, for a project. It is empty if they hold nothing that the project has. */
export const sqlFor = (scripts: string[], identity: Identity, features: string[]): string =>
  scripts
    // A marker needs the end of its line, which drizzle-kit leaves off the last.
    .flatMap((script) => applyMarkers(`${script}\n`, features).split(BREAKPOINT))
    .filter((statements) => statements.replace(/--.*/g, "").trim() !== "")
    .map((statements) => `${renamed(statements.trim(), identity)}\n`)
    .join(`${BREAKPOINT}\n`);
