import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FatalError, messageOf } from "../../infrastructure/fatal-error.ts";
import type { Command } from "../command.ts";
import { chooseFeatures } from "./choice.ts";
import { type Files, projectFiles } from "./files.ts";
import { identityOf } from "./identity.ts";

const checkEmpty = (folder: string): void => {
  const [entry] = existsSync(folder) ? readdirSync(folder) : [];
  if (entry) throw new Error(`it is not empty (it holds ${entry}). Choose a new folder`);
};

const writeAll = (folder: string, files: Files): void => {
  const created = mkdirSync(folder, { recursive: true });
  try {
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      const isScript = !path.includes(".", 1) && text.startsWith("#!");
      writeFileSync(join(folder, path), text, { flag: "wx", mode: isScript ? 0o777 : 0o666 });
    }
  } catch (error) {
    const written = created ? [created] : readdirSync(folder).map((name) => join(folder, name));
    for (const path of written) rmSync(path, { recursive: true });
    throw error;
  }
};

export const newCommand: Command = {
  summary: "Write a project of your own: the core, and any of the features that stand alone",
  operand: "DIR",
  options: { with: { value: "A,B" } },
  ignoresConfig: true,
  async run({ operand, options, features, config }) {
    const folder = resolve(operand);
    try {
      checkEmpty(folder);
      const identity = identityOf(basename(folder));
      const chosen = chooseFeatures(features, options.with ?? "");
      writeAll(folder, projectFiles({ identity, chosen, all: features, config }));
      console.log(`${identity.title} is in ${folder}. There, run:

  npm install
  npm run generate -- resource note title:text done:bool
  npm start`);
    } catch (error) {
      throw new FatalError(`Can't make a project in ${folder}: ${messageOf(error)}.`);
    }
  },
};
