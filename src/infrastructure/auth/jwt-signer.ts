import { errors, jwtVerify, SignJWT } from "jose";
import { idSchema } from "../../domain/id.ts";
import { err, ok } from "../../domain/result.ts";
import type { TokenSigner } from "../../domain/token-signer.ts";
import type { SigningKey } from "./signing-key.ts";

export const createJwtSigner = ({ kid, alg, privateKey, publicKey }: SigningKey): TokenSigner => ({
  sign: async ({ userId }, lifetimeSeconds) =>
    ok(
      await new SignJWT()
        .setProtectedHeader({ alg, kid, typ: "JWT" })
        .setSubject(userId)
        .setIssuedAt()
        .setExpirationTime(`${lifetimeSeconds}s`)
        .sign(privateKey),
    ),

  async verify(token) {
    try {
      const options = { algorithms: [alg], requiredClaims: ["exp"] };
      const { payload } = await jwtVerify(token, publicKey, options);
      return ok({ userId: idSchema<"User">().parse(payload.sub) });
    } catch (error) {
      return err({ kind: error instanceof errors.JWTExpired ? "ExpiredToken" : "InvalidToken" });
    }
  },
});
