import { type Command, parseOrFail, readPassword } from "#kit/cli";
import { FatalError } from "#kit/runtime";
import type { Services } from "../api/services.ts";
import type { Config } from "../config.ts";
import { newPasswordSchema } from "../domain/accounts/password.ts";
import { type StoredUser, type UserId, usernameSchema } from "../domain/accounts/user.ts";
import { project } from "../project.ts";
import { withServices } from "./with-services.ts";

// Control and invisible characters, unusual or outer spaces, and a backslash that mimics an escape.
const UNPRINTABLE = /[\p{C}\p{DI}\u2800]|(?! )\p{Z}|(?<=^ *) | (?= *$)|\\(?=u\{)/gu;

/** Escapes a username, so that it can't control the terminal or pass for another name. */
const printable = (name: string): string =>
  name.replace(UNPRINTABLE, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);

export const noUser = (name: string): string => `There is no user "${printable(name)}"`;

export const idOf = async ({ users }: Services, name: string): Promise<UserId> => {
  const user = await users.findByName(name);
  if (!user) throw new FatalError(`${noUser(name)}. See ${project.name} user list.`);
  return user.id;
};

const readNewPassword = async ({ auth }: Config) =>
  parseOrFail("The password", newPasswordSchema(auth.min_password_length), await readPassword());

const lineFor = ({ id, value: { role, disabled, name } }: StoredUser): string =>
  [id, role.padEnd(5), disabled ? "disabled" : "active  ", printable(name)].join("  ");

export const userCommands: Record<string, Command<Config>> = {
  "user create": {
    summary: "Create a user; the password is asked for, or read from standard input",
    operand: "NAME",
    options: { admin: {} },
    async run(invocation) {
      const { config, operand, options } = invocation;
      const username = parseOrFail("The name", usernameSchema, operand);
      const password = await readNewPassword(config);
      await withServices(invocation, "create", async ({ accounts }) => {
        const role = "admin" in options ? "admin" : "user";
        console.log(lineFor(await accounts.create({ username, password }, role)));
      });
    },
  },

  "user list": {
    summary: "List the users",
    run: (invocation) =>
      withServices(invocation, { refusal: "There are no users" }, async ({ users }) => {
        let after: UserId | undefined;
        do {
          const batch = await users.list({ after, limit: 1000 });
          for (const user of batch) console.log(lineFor(user));
          after = batch.at(-1)?.id;
        } while (after);
      }),
  },

  // #region any
  "user show": {
    summary: "Show a user, and which ways into their account there are",
    operand: "NAME",
    run: (invocation) =>
      withServices(invocation, { refusal: noUser(invocation.operand) }, async (services) => {
        const id = await idOf(services, invocation.operand);
        console.log(lineFor(await services.users.get(id)));
        for (const [kind, held] of Object.entries(await services.users.summarizeAccess(id))) {
          console.log(`${kind}: ${held}`);
        }
      }),
  },
  // #endregion

  "user promote": {
    summary: "Make a user an admin",
    operand: "NAME",
    run: (invocation) =>
      withServices(invocation, { refusal: noUser(invocation.operand) }, async (services) => {
        const id = await idOf(services, invocation.operand);
        console.log(lineFor(await services.users.update(id, { role: "admin" })));
      }),
  },

  "user reset-password": {
    summary:
      "Set a user's password and end their tokens; with --everything, every other way in too",
    operand: "NAME",
    options: { everything: {} },
    async run(invocation) {
      const { config, operand, options } = invocation;
      const newPassword = await readNewPassword(config);
      await withServices(invocation, { refusal: noUser(operand) }, async (services) => {
        const { recover, issueResetCode, resetPassword } = services.accounts;
        const isRecovery = "everything" in options;
        const issue = isRecovery ? recover : issueResetCode;
        const { code } = await issue(await idOf(services, operand));
        await resetPassword({ code, newPassword }, "the command line");
        console.log(
          isRecovery ? "The password is set, and is now the only way in." : "The password is set.",
        );
      });
    },
  },
};
