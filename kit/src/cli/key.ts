import { z } from "zod";
import { readKeyFile, writeKeyFile } from "../auth/key-file.ts";
import { activeKey, generateJwk } from "../auth/signing-key.ts";
import { type Command, parseOrFail } from "./command.ts";

const seconds = z
  .string()
  .regex(/^\d{1,9}$/, "must be a number of seconds")
  .transform(Number);

/** The commands `key rotate` and `key retire`. */
export const keyCommands: Record<string, Command> = {
  "key rotate": {
    summary: "Sign with a new key from now or after a delay, and keep honouring the old ones",
    options: { after: { value: "SECONDS" } },
    async run({ keyFile, options }) {
      const nbf =
        Math.floor(Date.now() / 1000) + parseOrFail("--after", seconds, options.after ?? "0");
      const older = (await readKeyFile(keyFile)).map(({ jwk }) => jwk);
      const fresh = { ...(await generateJwk()), nbf };
      await writeKeyFile(keyFile, [fresh, ...older]);
      console.log(`The key ${fresh.kid} signs from ${new Date(nbf * 1000).toISOString()}.`);
    },
  },

  "key retire": {
    summary: "Drop the old keys, which ends the tokens that they signed",
    async run({ project: { name }, keyFile }) {
      const keys = await readKeyFile(keyFile);
      const signing = activeKey(keys);
      const kept = keys.slice(0, keys.indexOf(signing) + 1).map(({ jwk }) => jwk);
      await writeKeyFile(keyFile, kept);
      console.log(`Keys dropped: ${keys.length - kept.length}.`);
      // Any key ahead of the signing one has been rotated in with a delay that hasn't passed yet.
      const waiting = kept.slice(0, -1);
      const isRotationDone = waiting.length === 0 && keys.length > 1;
      if (isRotationDone) return;
      const handover = Math.min(...waiting.map(({ nbf = 0 }) => nbf));
      const until =
        waiting.length === 0 ? "the next rotation" : new Date(handover * 1000).toISOString();
      console.log(
        `The key ${signing.kid} still signs, until ${until}, and its tokens still work. ` +
          `To end them now, run "${name} key rotate" and then "${name} key retire".`,
      );
    },
  },
};
