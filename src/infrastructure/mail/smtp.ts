import { done } from "#kit/domain";
import type { Logger } from "#kit/runtime";
import type { MailSender } from "../../domain/mail/sender.ts";
import type { Mailbox, SmtpServer } from "./settings.ts";

const TIMEOUT_MS = 10_000;

type SmtpError = Error & { code?: string; response?: string; responseCode?: number };

/** A server's reply may quote the mail or the login, so only its number is kept. */
const causeOf = ({ code, response, responseCode, message }: SmtpError) => ({
  reason: code,
  reply: responseCode,
  detail: response ? undefined : message,
});

/** Connects for each mail, so a server that is down at the start needs no restart. */
export const openSmtpSender = async (
  server: SmtpServer & { name: string },
  from: Mailbox,
  log: Logger,
): Promise<MailSender> => {
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    ...server,
    dnsTimeout: TIMEOUT_MS,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });
  const headers = { "Auto-Submitted": "auto-generated" };
  return {
    async send({ to, subject, text }) {
      await transport
        // Nodemailer would parse a string as a list of addresses, so `to` is an object.
        .sendMail({ from, to: { name: "", address: to }, subject, text, headers })
        .catch((error: SmtpError) => log.error(causeOf(error), "A mail was not delivered"));
      return done;
    },
  };
};
