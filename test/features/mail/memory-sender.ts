import { done } from "#kit/domain";
import type { MailSender, Message } from "../../../src/domain/mail/sender.ts";

/** Delivers into a list, for tests. */
export const memorySender = (inbox: Message[]): MailSender => ({
  async send(message) {
    inbox.push(message);
    return done;
  },
});
