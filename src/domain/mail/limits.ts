import { type AttemptRepository, type Limit, limitOn } from "../accounts/attempts.ts";
import type { UserId } from "../accounts/user.ts";
import { CODE_MINUTES } from "./code.ts";

/** Limits on mailed codes. Anyone can register and name any address, so these prevent spam. */
type MailLimits = {
  ofAccount: (user: UserId) => Limit;
  ofClient: (networkAddress: string) => Limit;
  ofRecipient: (email: string) => Limit;
};

/** Most servers deliver `Ada+x@` to `ada@`. */
const mailboxOf = (email: string) => email.toLowerCase().replace(/\+[^@]*/, "");

export const mailLimits = (attempts: AttemptRepository): MailLimits => {
  const limit = (allowed: number, ...subject: string[]) =>
    limitOn(attempts, ["mails", ...subject], allowed, CODE_MINUTES * 60);
  return {
    ofAccount: (user) => limit(5, user),
    ofClient: (networkAddress) => limit(50, "from", networkAddress),
    ofRecipient: (email) => limit(10, "to", mailboxOf(email)),
  };
};
