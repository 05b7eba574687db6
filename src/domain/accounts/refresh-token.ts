import { createHmac } from "node:crypto";
import { type Digest, digestOf, type Instant, newSecret, now, secondsFromNow } from "#kit/domain";

// A refresh token is `tgr_FAMILY.SECRET`. Each refresh replaces the secret and keeps the family, so
// the reuse of any old token, which suggests theft, can be traced to its login.
const PREFIX = "tgr_";

export type Refresh = {
  readonly family: Digest;
  readonly current: Digest;
  /** The last refresh. Its salt derives the current token from the previous one. */
  readonly rotation?: { readonly salt: string; readonly at: Instant };
};

type Issued = { token: string; refresh: Refresh };

export const isRefreshToken = (token: string): boolean => token.startsWith(PREFIX);

const familyPart = (token: string): string => token.split(".")[0] ?? "";

export const familyOf = (token: string): Digest => digestOf(familyPart(token));

const successorOf = (token: string, salt: string): string =>
  `${familyPart(token)}.${createHmac("sha256", salt).update(token).digest("base64url")}`;

export const firstRefreshToken = (): Issued => {
  const token = `${PREFIX}${newSecret()}.${newSecret()}`;
  return { token, refresh: { family: familyOf(token), current: digestOf(token) } };
};

/**
 * Returns the next token, or undefined if `presented` was already spent. During the grace period
 * the previous token gets the same successor again, so two tabs can refresh at the same time.
 */
export const nextRefreshToken = (
  refresh: Refresh,
  presented: string,
  graceSeconds: number,
): Issued | undefined => {
  const { family, current, rotation } = refresh;
  if (digestOf(presented) === current) {
    const salt = newSecret();
    const token = successorOf(presented, salt);
    return { token, refresh: { family, current: digestOf(token), rotation: { salt, at: now() } } };
  }
  if (!rotation || rotation.at <= secondsFromNow(-graceSeconds)) return undefined;
  const token = successorOf(presented, rotation.salt);
  return digestOf(token) === current ? { token, refresh } : undefined;
};
