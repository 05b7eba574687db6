import { existsSync } from "node:fs";
import { codeOf, FatalError, messageOf } from "../runtime/fatal-error.ts";
import { createPrivateFile, replacePrivateFile } from "../runtime/private-file.ts";
import { readTextFile } from "../runtime/text-file.ts";
import { generateJwk, type PrivateJwk, type SigningKeys, signingKeyFrom } from "./signing-key.ts";

// A key file holds one JWK or, after a rotation, a JWK Set with the newest key first.
const serialise = (jwks: PrivateJwk[]): string =>
  `${JSON.stringify(jwks.length === 1 ? jwks[0] : { keys: jwks }, null, 2)}\n`;

export const createKeyFileIfMissing = async (path: string): Promise<void> => {
  try {
    if (!existsSync(path)) await createPrivateFile(path, serialise([await generateJwk()]));
  } catch (error) {
    // Another instance that started at the same moment has created the file first.
    if (codeOf(error) === "EEXIST") return;
    throw new FatalError(`Can't create the key file ${path}: ${messageOf(error)}`);
  }
};

export const readKeyFile = async (path: string): Promise<SigningKeys> => {
  try {
    const parsed = JSON.parse(await readTextFile(path));
    const [newest, ...older] = Array.isArray(parsed?.keys) ? parsed.keys : [parsed];
    return await Promise.all([signingKeyFrom(newest), ...older.map(signingKeyFrom)]);
  } catch (error) {
    if (codeOf(error) === "ENOENT") throw new FatalError(`There is no key file at ${path}.`);
    // A syntax error's message would quote the key.
    const reason = error instanceof SyntaxError ? "it is not JSON" : messageOf(error);
    throw new FatalError(
      `Can't use the key file ${path}: ${reason}. Mend it, or move it away to get a new key, ` +
        "which ends the tokens signed with the old one.",
    );
  }
};

export const writeKeyFile = (path: string, jwks: PrivateJwk[]): Promise<void> =>
  replacePrivateFile(path, serialise(jwks)).catch((error: unknown) => {
    throw new FatalError(`Can't write the key file ${path}: ${messageOf(error)}`);
  });
