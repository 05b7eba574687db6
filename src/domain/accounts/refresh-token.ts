import { createHmac } from "node:crypto";
import { type Digest, digestOf, type Instant, newSecret, now, secondsFromNow } from "#kit/domain";

// A refresh token is `tgr_FAMILY.SECRET`. The family stays the same for a whole login, so a token
// that was spent long ago still shows which login has been copied.
const PREFIX = "tgr_";

export type Refresh = {
  readonly family: Digest;
  readonly current: Digest;
  /** With the previous token, and only with it, the salt gives the current one again. */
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
 * The token that follows a presented one, or nothing if it is a reuse. Within the grace period the
 * previous token gets the same successor again, so two tabs that refresh together stay in step.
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
