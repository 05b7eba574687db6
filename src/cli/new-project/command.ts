import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Command } from "#kit/cli";
import { FatalError, messageOf } from "#kit/runtime";
import { chooseFeatures } from "./choice.ts";
import { modeOf, projectFiles } from "./files.ts";
import { identityOf } from "./identity.ts";

const checkEmpty = (folder: string): void => {
  const [entry] = existsSync(folder) ? readdirSync(folder) : [];
  if (entry) throw new Error(`it is not empty (it holds ${entry}). Choose a new folder`);
};

const writeAll = (folder: string, files: Map<string, string | Buffer>): void => {
  const created = mkdirSync(folder, { recursive: true });
  try {
    for (const [path, data] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), data, { flag: "wx", mode: modeOf(path, data) });
    }
  } catch (error) {
    const written = created ? [created] : readdirSync(folder).map((name) => join(folder, name));
    for (const path of written) rmSync(path, { recursive: true });
    throw error;
  }
};

export const newCommand: Command = {
  summary: "Write a project of your own: accounts on the kit, and any features that you name",
  operand: "DIR",
  options: { with: { value: "A,B" } },
  ignoresConfig: true,
  async run({ operand, options }) {
    const folder = resolve(operand);
    try {
      checkEmpty(folder);
      const identity = identityOf(basename(folder));
      const features = chooseFeatures(options.with ?? "");
      writeAll(folder, projectFiles(identity, features));
      console.log(`${identity.title} is in ${folder}. There, run:

  npm install
  npm run generate -- resource note title:text done:bool
  npm start`);
    } catch (error) {
      throw new FatalError(`Can't make a project in ${folder}: ${messageOf(error)}.`);
    }
  },
};
