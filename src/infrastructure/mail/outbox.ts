import { done } from "#kit/domain";
import { type Closers, FatalError, type KitConfig, type Logger } from "#kit/runtime";
import { messageOf } from "../../domain/mail/messages.ts";
import type { Post } from "../../domain/mail/post.ts";
import type { MailSender } from "../../domain/mail/sender.ts";
import { project } from "../../project.ts";
import { type Background, createBackground } from "./background.ts";
import { type MailConfig, mailboxOf, ownNameOf, serverOf } from "./settings.ts";
import { openSmtpSender } from "./smtp.ts";

/** The mail sender, and `finished`, which waits for all mail that is still being sent. */
export type Outbox = MailSender & Pick<Background, "finished">;

/** Opens the outbox. Without a configured server it sends nothing, and there is no `post`. */
export const openOutbox = async (
  { mail: { url, from }, api }: KitConfig & MailConfig,
  log: Logger,
  closers: Closers,
): Promise<{ outbox: Outbox; post?: Post }> => {
  if (!url) return { outbox: { send: async () => done, finished: async () => done } };
  if (!from) throw new FatalError("mail.url is set, so mail.from must be set too.");
  const { later, finished } = createBackground(log);
  closers.add(finished);
  const sender = mailboxOf(from);
  const server = { ...serverOf(url), name: ownNameOf(sender, api.public_url) };
  const outbox = { ...(await openSmtpSender(server, sender, log)), finished };
  const site = { title: project.title, url: api.public_url };
  return { outbox, post: { later, send: (letter) => outbox.send(messageOf(site, letter)) } };
};
