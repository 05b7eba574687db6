import { type AsyncResult, digestOf, err, now, ok, type StorageError } from "#kit/domain";
import type { UserRepository } from "../accounts/user-repository.ts";
import { parseQuery } from "../contents/query/parse.ts";
import type { Query } from "../contents/query/query.ts";
import type { Owners } from "../groups/owners.ts";
import type { ShareNotFound, ShareRepository, StoredShare } from "./share.ts";

export type OpenShare = (
  secret: string,
) => AsyncResult<StoredShare & { query: Query }, ShareNotFound | StorageError>;

const notFound = err({ kind: "ShareNotFound" });

/** Any other failure, such as for a maker who has left the group, means no. */
const refusal = (error: { kind: string }) =>
  isOutage(error) ? err<StorageError>(error) : notFound;

const isOutage = (error: { kind: string }): error is StorageError =>
  error.kind === "StorageUnavailable" || error.kind === "StorageTimedOut";

/** A share stands until it expires, and only while its maker could make it again. */
export const shareOpener =
  (
    { shares, users }: { shares: ShareRepository; users: UserRepository },
    owners: Owners,
  ): OpenShare =>
  async (secret) => {
    const found = await shares.find(digestOf(secret));
    if (!found.ok) return found;
    if (!found.value) return notFound;
    const { ownerId, makerId, expiresAt, q } = found.value.value;
    if (expiresAt !== null && expiresAt <= now()) return notFound;

    const maker = await users.get(makerId);
    if (!maker.ok) return refusal(maker.error);
    if (maker.value.value.disabled) return notFound;
    if (ownerId !== makerId) {
      const access = await owners.accessOf(makerId, ownerId);
      if (!access.ok) return refusal(access.error);
      if (!access.value.includes("account")) return notFound;
    }

    const query = parseQuery(q);
    return query.ok ? ok({ ...found.value, query: query.value }) : notFound;
  };
