import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PostgresOptions } from "../postgres/options.ts";

/** The names and the folder of the project that runs on the kit. */
export type Project = {
  /** The name of the command and of the data folder, such as `my-api`. */
  name: string;
  /** The name in messages and in the API's documentation, such as `My API`. */
  title: string;
  /** The prefix of names in SQL, metrics, cookies and (in upper case) variables: `my_api_`. */
  prefix: string;
  /** Each secret begins with this, one more letter and `_`. Such a request id is never logged. */
  secretPrefix: string;
  /** The folder that holds package.json and migrations/. */
  root: string;
  /** A restore treats the database as empty if this table has no rows. */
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
