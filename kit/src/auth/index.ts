export { openBcryptHasher } from "./bcrypt-hasher.ts";
export { createJwtSigner } from "./jwt-signer.ts";
export { type KeyRing, openKeyRing, temporaryKeyRing } from "./key-ring.ts";
