import { createInterface } from "node:readline/promises";
import { Writable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { type NewPassword, newPasswordSchema } from "../domain/accounts/password.ts";
import { FatalError, messageOf } from "../infrastructure/fatal-error.ts";
import { decodeText } from "../infrastructure/text-file.ts";
import { parseOrFail } from "./command.ts";

const askTwice = async (): Promise<string> => {
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true });
  terminal.on("SIGINT", () => terminal.close());
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (prompt: string) => {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write("\n");
    if (line.done) throw new FatalError("Cancelled.");
    return line.value;
  };
  try {
    const password = await ask("Password: ");
    if (password !== (await ask("Again: "))) throw new FatalError("The two passwords differ.");
    return password;
  } finally {
    terminal.close();
  }
};

const firstLineOfInput = async (): Promise<string> => {
  try {
    return decodeText(await buffer(process.stdin)).split("\n")[0] ?? "";
  } catch (error) {
    throw new FatalError(`Can't read the password from standard input: ${messageOf(error)}`);
  }
};

/** Never from an argument, which other users can see and the shell's history keeps. */
export const readNewPassword = async (minLength: number): Promise<NewPassword> => {
  const text = await (process.stdin.isTTY ? askTwice() : firstLineOfInput());
  return parseOrFail("The password", newPasswordSchema(minLength), text);
};
