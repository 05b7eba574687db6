import type { AsyncResult } from "./result.ts";
import type { UserId } from "./user.ts";

export type InvalidToken = { kind: "InvalidToken" };
export type ExpiredToken = { kind: "ExpiredToken" };

export type Claims = { readonly userId: UserId };

export type TokenSigner = {
  sign: (claims: Claims, lifetimeSeconds: number) => AsyncResult<string, never>;
  verify: (token: string) => AsyncResult<Claims, InvalidToken | ExpiredToken>;
};
