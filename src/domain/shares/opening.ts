import { digestOf } from "../accounts/secret.ts";
import { parseQuery } from "../contents/query/parse.ts";
import type { Query } from "../contents/query/query.ts";
import type { CoreDependencies } from "../dependencies.ts";
import { now } from "../instant.ts";
import { type AsyncResult, err, ok } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { ShareNotFound, ShareRepository, StoredShare } from "./share.ts";

export type OpenShare = (
  secret: string,
) => AsyncResult<StoredShare & { query: Query }, ShareNotFound | StorageError>;

const notFound = err({ kind: "ShareNotFound" });

/** Any other failure, such as a feature's for a user who is a stranger to the owner, means no. */
const refusal = (error: { kind: string }) =>
  isOutage(error) ? err<StorageError>(error) : notFound;

const isOutage = (error: { kind: string }): error is StorageError =>
  error.kind === "StorageUnavailable" || error.kind === "StorageTimedOut";

/** A share stands until it expires, and only while its maker could make it again. */
export const opening =
  (
    shares: ShareRepository,
    { users, owners }: Pick<CoreDependencies, "users" | "owners">,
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
    // As in the guard, no feature is asked about a user's own data.
    if (ownerId !== makerId) {
      const access = await owners.accessOf(makerId, ownerId);
      if (!access.ok) return refusal(access.error);
      if (!access.value.includes("account")) return notFound;
    }

    const query = parseQuery(q);
    return query.ok ? ok({ ...found.value, query: query.value }) : notFound;
  };
