import { CODE_MINUTES, type Purpose } from "./code.ts";
import type { Message } from "./sender.ts";

export type Site = { readonly title: string; readonly url?: string };
export type Letter = { to: string; username: string; purpose: Purpose; code: string };

const AIMS: Record<Purpose, string> = {
  confirm: "confirm this address",
  login: "log in",
  reset: "set a new password",
};

/** A username may hold line breaks, by which it could pose as a line of the mail. */
const onOneLine = (text: string) => text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ");

/** Plain text, with nothing that a user typed in the subject. */
export const messageOf = (site: Site, { to, username, purpose, code }: Letter): Message => ({
  to,
  subject: `${site.title}: your code to ${AIMS[purpose]}`,
  text: [
    `Code: ${code}`,
    "",
    `Enter it at ${site.url ?? site.title} to ${AIMS[purpose]}.`,
    `It is for the account "${onOneLine(username)}", and works once, for ${CODE_MINUTES} minutes.`,
    "",
    "If you did not ask for it, do nothing, and give it to nobody.",
    "",
  ].join("\n"),
});
