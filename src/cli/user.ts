import { Problem } from "../api/problem.ts";
import { hoistServices, type Services } from "../api/services.ts";
import { type StoredUser, type UserId, usernameSchema } from "../domain/accounts/user.ts";
import { temporaryKeyRing } from "../infrastructure/auth/key-ring.ts";
import type { Config } from "../infrastructure/config/schema.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { openDependencies } from "../service.ts";
import { type Command, parseOrFail } from "./command.ts";
import { readNewPassword } from "./password-input.ts";
import { withLastingDatabase } from "./with-database.ts";

/** Runs a task on the same services that the routes use, with their errors as messages. */
const withServices = (config: Config, task: (services: Services) => Promise<void>): Promise<void> =>
  withLastingDatabase(config, async (log, closers) => {
    const { dependencies } = await openDependencies(config, await temporaryKeyRing(), log, closers);
    await task(hoistServices(dependencies)).catch((error: unknown) => {
      if (!(error instanceof Problem)) throw error;
      throw new FatalError(`${error.body.title}. ${error.body.detail}`);
    });
  });

/** Anyone can choose a username, so its control characters must not reach the terminal. */
const printable = (name: string): string =>
  name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);

const idOf = async ({ users }: Services, name: string): Promise<UserId> => {
  const user = await users.findByName(name);
  if (!user) throw new FatalError(`There is no user "${printable(name)}". See tagger user list.`);
  return user.id;
};

const lineFor = ({ id, value }: StoredUser): string =>
  [id, value.role.padEnd(5), value.disabled ? "disabled" : "active  ", printable(value.name)].join(
    "  ",
  );

export const userCommands: Record<string, Command> = {
  "user create": {
    summary: "Create a user; the password is asked for, or read from standard input",
    operand: "NAME",
    options: { admin: "--admin" },
    async run({ config, operand, options }) {
      const username = parseOrFail("The name", usernameSchema, operand);
      const password = await readNewPassword(config.auth.min_password_length);
      await withServices(config, async ({ accounts }) => {
        const role = options.admin ? "admin" : "user";
        console.log(lineFor(await accounts.create({ username, password }, role)));
      });
    },
  },

  "user list": {
    summary: "List the users",
    run: ({ config }) =>
      withServices(config, async ({ users }) => {
        let after: UserId | undefined;
        do {
          const batch = await users.list({ after, limit: 1000 });
          for (const user of batch) console.log(lineFor(user));
          after = batch.at(-1)?.id;
        } while (after);
      }),
  },

  "user promote": {
    summary: "Make a user an admin",
    operand: "NAME",
    run: ({ config, operand }) =>
      withServices(config, async (services) => {
        const id = await idOf(services, operand);
        console.log(lineFor(await services.users.update(id, { role: "admin" })));
      }),
  },

  "user reset-password": {
    summary: "Set a user's password, and end their logins and personal tokens",
    operand: "NAME",
    async run({ config, operand }) {
      const newPassword = await readNewPassword(config.auth.min_password_length);
      await withServices(config, async (services) => {
        const { code } = await services.accounts.issueResetCode(await idOf(services, operand));
        await services.accounts.resetPassword({ code, newPassword }, "the command line");
        console.log("The password is set.");
      });
    },
  },
};
