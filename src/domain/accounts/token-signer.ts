import type { AsyncResult } from "../result.ts";
import type { LoginId } from "./login.ts";
import type { UserId } from "./user.ts";

export type TokenError = { kind: "InvalidToken" } | { kind: "ExpiredToken" };

export type Claims = { readonly userId: UserId; readonly loginId: LoginId };

export type PublicKey = { kty: string; kid: string; alg: string; use: "sig" };

export type TokenSigner = {
  sign: (claims: Claims, lifetimeSeconds: number) => AsyncResult<string, never>;
  verify: (token: string, options?: { evenExpired: true }) => AsyncResult<Claims, TokenError>;
  /** As JWKs, for other services that verify our tokens. */
  publicKeys: () => AsyncResult<PublicKey[], never>;
};
