import { mailErrors } from "../api/routes/mail/errors.ts";
import { amendForMail, mailRoutes } from "../api/routes/mail/mail.ts";
import type { WaysIn } from "../domain/accounts/login-hooks.ts";
import type { CoreDependencies } from "../domain/dependencies.ts";
import { createMail, type Mail, noMail } from "../domain/mail/mail.ts";
import { type Letter, messageOf } from "../domain/mail/messages.ts";
import { resettingByMail } from "../domain/mail/reset.ts";
import type { MailSender } from "../domain/mail/sender.ts";
import { done, ok } from "../domain/result.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { type Background, createBackground } from "../infrastructure/mail/background.ts";
import {
  type MailConfig,
  mailboxOf,
  mailSettings,
  serverOf,
} from "../infrastructure/mail/settings.ts";
import { openSmtpSender } from "../infrastructure/mail/smtp.ts";
import { memoryMail } from "../infrastructure/memory/mail/repository.ts";
import { postgresMail } from "../infrastructure/postgres/mail/repository.ts";
import { TITLE } from "../infrastructure/project.ts";
import type { Feature } from "../wiring/feature.ts";

type Gives = Pick<CoreDependencies, "accounts" | "users" | "waysIn"> & {
  mail: Mail;
  outbox: MailSender & Pick<Background, "finished">;
};

const offering = (others: WaysIn, mail: boolean): WaysIn => ({
  async describe() {
    const known = await others.describe();
    return known.ok ? ok({ ...known.value, mail }) : known;
  },
});

const routes = [mailRoutes];

/** Mailed codes. It must come after any feature that adds to what a password reset does. */
export const mail: Feature<Gives, typeof routes, unknown, MailConfig> = {
  name: "mail",
  settings: mailSettings,
  async open({ config, database, log, closers }, core) {
    const { url, from } = config.mail;
    const waysIn = offering(core.waysIn, url !== undefined);
    if (!url) {
      const outbox = { send: async () => done, finished: async () => done };
      return { mail: noMail, outbox, waysIn, accounts: core.accounts, users: core.users };
    }
    if (!from) throw new FatalError("mail.url is set, so mail.from must be set too.");

    const { stored, users } =
      database.kind === "memory"
        ? memoryMail(database, core.users)
        : { stored: postgresMail(database), users: core.users };
    const { later, finished } = createBackground(log);
    closers.add(finished);
    const outbox = { ...(await openSmtpSender(serverOf(url), mailboxOf(from), log)), finished };
    const site = { title: TITLE, url: config.api.public_url };
    const send = (letter: Letter) => outbox.send(messageOf(site, letter));
    const accounts = resettingByMail(stored, core);
    return { mail: createMail(stored, { later, send }, core), outbox, waysIn, accounts, users };
  },
  errors: mailErrors,
  routes,
  amend: amendForMail,
};
