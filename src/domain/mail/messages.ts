import { CODE_MINUTES, type Purpose } from "./code.ts";
import type { Message } from "./sender.ts";

export type Site = { readonly title: string; readonly url?: string };

const NEWS = {
  passwordSet: "a new password was set",
  addressChanged: "another mail address has replaced this one",
  addressRemoved: "this mail address was removed",
  identityLinked: "an identity at a provider was linked", // #only outside-login
  identityUnlinked: "an identity at a provider was unlinked", // #only outside-login
  secondStepSet: "a new authenticator was set up", // #only two-step
  secondStepOff: "the second step was turned off", // #only two-step
};

/** A change to an account's security, which its user is told about by mail. */
export type News = keyof typeof NEWS;

/** A mail to an unconfirmed address has no `username`, which could carry spam to a stranger. */
type CodeLetter = { to: string; username?: string; purpose: Purpose; code: string };
type Notice = { to: string; username: string; news: News };
export type Letter = CodeLetter | Notice;

const ACTIONS: Record<Purpose, string> = {
  confirm: "confirm this address",
  login: "log in",
  reset: "set a new password",
};

/** A username may hold line breaks, which could forge a line of the mail. */
const onOneLine = (text: string) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ");

const codeMessage = (site: Site, { to, username, purpose, code }: CodeLetter): Message => ({
  to,
  subject: `${site.title}: your code to ${ACTIONS[purpose]}`,
  text: [
    `Code: ${code}`,
    "",
    `Enter it at ${site.url ?? site.title} to ${ACTIONS[purpose]}.`,
    ...(username === undefined ? [] : [`It is for the account "${onOneLine(username)}".`]),
    `It works once, for ${CODE_MINUTES} minutes.`,
    "",
    "If you did not ask for it, do nothing, and give it to nobody.",
    "",
  ].join("\n"),
});

const noticeMessage = (site: Site, { to, username, news }: Notice): Message => ({
  to,
  subject: `${site.title}: ${NEWS[news]}`,
  text: [
    `On the account "${onOneLine(username)}" at ${site.url ?? site.title}, ${NEWS[news]}.`,
    "",
    "If you did not do this, someone else has got in. Ask an admin to recover the account.",
    "",
  ].join("\n"),
});

/** Plain text, with nothing that a user typed in the subject. */
export const messageOf = (site: Site, letter: Letter): Message =>
  "news" in letter ? noticeMessage(site, letter) : codeMessage(site, letter);
