export { type Brand, brand } from "./brand.ts";
export { dateSchema, decimalSchema } from "./formats.ts";
export type { Health } from "./health.ts";
export { type Id, type IdRange, idSchema, newId, type WithId } from "./id.ts";
export { type Instant, instantAt, instantSchema, now, secondsFromNow } from "./instant.ts";
export type { Filter, Listed, ListRequest } from "./list.ts";
export type { HashingBusy, PasswordHash, PasswordHasher } from "./password-hasher.ts";
export { MAX_PASSWORD_BYTES } from "./password-hasher.ts";
export { type AsyncResult, done, err, type FailuresOf, ok, type Result } from "./result.ts";
export { type Digest, digestOf, newSecret } from "./secret.ts";
export type { Signer, TokenError } from "./signer.ts";
export { type Stamped, stamped } from "./stamped.ts";
export type { StorageError, WriteError } from "./storage-error.ts";
export {
  boundedTextSchema,
  filledTextSchema,
  fitsIn,
  isBlank,
  type Key,
  keyOf,
  labelSchema,
  nameKeyOf,
  textSchema,
  withoutInvisibles,
} from "./text.ts";
export type { Transaction } from "./transaction.ts";
