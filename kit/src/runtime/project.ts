import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PostgresOptions } from "../postgres/options.ts";

/** All that the kit knows of the project that runs on it. */
export type Project = {
  /** Of the command and the data folder, such as `my-api`. */
  name: string;
  title: string;
  /** For SQL, metrics and cookies, such as `my_api_`. In upper case, for environment variables. */
  prefix: string;
  /** Each of its secrets begins with these letters, one more and `_`. No such text is logged. */
  secretPrefix: string;
  /** The folder that holds package.json and migrations/. */
  root: string;
  /** A database counts as empty, and takes a restore, while this table has no rows. */
  rootTable: string;
  /** Schemes of `Authorization` that carry a token as Bearer does, such as `Token`. */
  tokenSchemes?: readonly string[];
  postgres?: PostgresOptions;
};

/** Reads a file that ships with the project. */
export const readProjectFile = ({ root }: Project, path: string): string =>
  readFileSync(join(root, path), "utf8");

/** What the project's package.json says of it. */
export const manifestOf = (
  project: Project,
): { version: string; description: string; license: string } =>
  JSON.parse(readProjectFile(project, "package.json"));
