import { z } from "zod";
import { createJwtSigner, type KeyRing } from "#kit/auth";
import { idSchema } from "#kit/domain";
import type { TokenSigner } from "../../domain/accounts/token-signer.ts";
import { project } from "../../project.ts";

const claimsSchema = z
  .object({ sub: idSchema<"User">(), sid: idSchema<"Login">() })
  .transform(({ sub, sid }) => ({ userId: sub, loginId: sid }));

/** Our JWTs name their user as `sub`, and their login as `sid`. */
export const createTokenSigner = (keys: KeyRing): TokenSigner => {
  const jwts = createJwtSigner(project.name, keys, claimsSchema);
  return {
    ...jwts,
    sign: ({ userId, loginId }, seconds) => jwts.sign({ sub: userId, sid: loginId }, seconds),
  };
};
