import { existsSync } from "node:fs";
import { codeOf, FatalError, messageOf } from "../fatal-error.ts";
import { createPrivateFile } from "../private-file.ts";
import { readTextFile } from "../text-file.ts";
import { generateJwk, type SigningKey, signingKeyFrom } from "./signing-key.ts";

const create = async (path: string): Promise<void> => {
  try {
    await createPrivateFile(path, `${JSON.stringify(await generateJwk(), null, 2)}\n`);
  } catch (error) {
    // Another instance, starting at the same moment, got there first.
    if (codeOf(error) === "EEXIST") return;
    throw new FatalError(`Can't create the key file ${path}: ${messageOf(error)}`);
  }
};

/** Reads the key, making it on first start. A file that can't be read is never overwritten. */
export const loadKeyFile = async (path: string): Promise<SigningKey> => {
  if (!existsSync(path)) await create(path);
  try {
    return await signingKeyFrom(JSON.parse(await readTextFile(path)) ?? {});
  } catch (error) {
    // A syntax error's message would quote the key.
    const reason = error instanceof SyntaxError ? "it is not JSON" : messageOf(error);
    throw new FatalError(
      `Can't use the key file ${path}: ${reason}. Mend it, or move it away to get a new key, ` +
        "which ends the tokens signed with the old one.",
    );
  }
};
