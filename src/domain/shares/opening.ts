import { type AsyncResult, digestOf, err, ok, type StorageError } from "#kit/domain";
import type { Query } from "../contents/query/query.ts";
import {
  queryOf,
  type ShareNotFound,
  type ShareRepository,
  type StoredShare,
  stateOf,
} from "./share.ts";

export type OpenShare = (
  secret: string,
) => AsyncResult<StoredShare & { query: Query }, ShareNotFound | StorageError>;

/** To a visitor, a share that is suspended or has expired looks like one that never was. */
export const shareOpener =
  (shares: ShareRepository): OpenShare =>
  async (secret) => {
    const found = await shares.find(digestOf(secret));
    if (!found.ok) return found;
    const share = found.value;
    if (!share || stateOf(share.value) !== "active") return err({ kind: "ShareNotFound" });
    return ok({ ...share, query: queryOf(share.value) });
  };
