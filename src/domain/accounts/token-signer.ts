import type { Signer } from "#kit/domain";
import type { LoginId } from "./login.ts";
import type { UserId } from "./user.ts";

export type Claims = { readonly userId: UserId; readonly loginId: LoginId };

export type TokenSigner = Signer<Claims>;
