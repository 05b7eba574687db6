import ipaddr from "ipaddr.js";
import { type Settings, text } from "#kit/runtime";
import { isAddress } from "../../domain/mail/address.ts";

export type MailConfig = { mail: { url?: string; from?: string } };

export type SmtpServer = {
  host: string;
  port: number;
  secure: boolean;
  requireTLS: boolean;
  tls: { rejectUnauthorized: boolean };
  auth?: { user: string; pass: string };
};

export type Mailbox = { name: string; address: string };

const isLoopback = (host: string) =>
  host.toLowerCase() === "localhost" ||
  ((ipaddr.IPv4.isValidFourPartDecimal(host) || ipaddr.IPv6.isValid(host)) &&
    ipaddr.process(host).range() === "loopback");

export const serverOf = (address: string): SmtpServer => {
  const { protocol, hostname, port, username, password } = new URL(address);
  const host = hostname.replace(/^\[|\]$/g, "");
  const secure = protocol === "smtps:";
  const isRemote = !isLoopback(host);
  const auth = { user: decodeURIComponent(username), pass: decodeURIComponent(password) };
  return {
    host,
    port: Number(port || (secure ? 465 : 587)),
    secure,
    requireTLS: isRemote,
    // Loopback needs no TLS at all, so a local relay's self-signed certificate is accepted too.
    tls: { rejectUnauthorized: isRemote },
    ...(username && { auth }),
  };
};

export const mailboxOf = (from: string): Mailbox => {
  const [, name = "", address = from] = /^"?(.*?)"?\s*<(.*)>$/.exec(from.trim()) ?? [];
  return { name, address: address.trim() };
};

/**
 * The host name for the SMTP greeting. Nodemailer's default can be `[127.0.0.1]`, which some
 * servers refuse.
 */
export const ownNameOf = (from: Mailbox, publicUrl?: string): string => {
  const host = publicUrl ? new URL(publicUrl).hostname : "";
  const isDomain = host.includes(".") && !ipaddr.isValid(host);
  return isDomain ? host : from.address.slice(from.address.lastIndexOf("@") + 1);
};

const isServer = (url: string) => {
  try {
    return /^smtps?:\/\/[^/?#\s]+\/?$/.test(url) && serverOf(url).host !== "";
  } catch {
    return false;
  }
};

export const mailSettings: Settings<MailConfig> = {
  mail: {
    url: text
      .refine(
        isServer,
        "must be a URL such as smtp://user:password@example.org:587, with the password percent-encoded, and no path or query",
      )
      .optional(),
    from: text
      .refine(
        (from) => isAddress(mailboxOf(from).address),
        'must be one address, such as "Name <name@example.org>"',
      )
      .optional(),
  },
};
