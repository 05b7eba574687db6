import type { AsyncResult } from "./result.ts";

/** Why a token is refused. */
export type TokenError = { kind: "InvalidToken" } | { kind: "ExpiredToken" };

type PublicKey = { kty: string; kid: string; alg: string; use: "sig" };

/** Turns claims into a signed token, and a token back into claims. */
export type Signer<Signed, Verified = Signed> = {
  sign: (claims: Signed, lifetimeSeconds: number) => AsyncResult<string, never>;
  verify: (token: string, options?: { evenExpired: true }) => AsyncResult<Verified, TokenError>;
  /** The public keys as JWKs, for other services that verify the tokens. */
  publicKeys: () => AsyncResult<PublicKey[], never>;
};
