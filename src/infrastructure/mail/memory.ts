import type { MailSender, Message } from "../../domain/mail/sender.ts";
import { done } from "../../domain/result.ts";

/** Delivers into a list, for tests. */
export const memorySender = (inbox: Message[]): MailSender => ({
  async send(message) {
    inbox.push(message);
    return done;
  },
});
