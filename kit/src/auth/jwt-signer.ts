import { decodeProtectedHeader, errors, jwtVerify, SignJWT } from "jose";
import { LRUCache } from "lru-cache";
import type { z } from "zod";
import { err, ok } from "../domain/result.ts";
import type { Signer } from "../domain/signer.ts";
import type { KeyRing } from "./key-ring.ts";
import { activeKey, type SigningKey } from "./signing-key.ts";

/** Signs JWTs with the key ring's active key, and verifies them with any key of the ring. */
export const createJwtSigner = <Claims>(
  issuer: string,
  { keys, reload }: KeyRing,
  claimsSchema: z.ZodType<Claims>,
): Signer<Record<string, string>, Claims> => {
  type Verified = { claims: Claims; exp: number; key: SigningKey };
  // Checking a signature costs more than a typical query, so verified tokens are cached.
  const verified = new LRUCache<string, Verified>({ max: 10_000 });

  const check = async (token: string, currentDate: Date): Promise<Verified> => {
    const { kid } = decodeProtectedHeader(token);
    const find = () => keys().find((key) => key.kid === kid);
    if (!find()) await reload();
    const key = find();
    if (!key) throw new errors.JWKSNoMatchingKey();
    const { payload } = await jwtVerify(token, key.publicKey, {
      algorithms: [key.alg],
      issuer,
      requiredClaims: ["exp"],
      currentDate,
    });
    const outcome = { claims: claimsSchema.parse(payload), exp: payload.exp ?? 0, key };
    verified.set(token, outcome);
    return outcome;
  };

  return {
    async sign(claims, lifetimeSeconds) {
      const { alg, kid, privateKey } = activeKey(keys());
      const iat = Math.floor(Date.now() / 1000);
      const payload = { iss: issuer, ...claims, iat, exp: iat + lifetimeSeconds };
      return ok(
        await new SignJWT(payload).setProtectedHeader({ alg, kid, typ: "JWT" }).sign(privateKey),
      );
    },

    async verify(token, options) {
      const known = verified.get(token);
      if (known && known.exp > Date.now() / 1000 && keys().includes(known.key)) {
        return ok(known.claims);
      }
      try {
        return ok((await check(token, options?.evenExpired ? new Date(0) : new Date())).claims);
      } catch (error) {
        return err({ kind: error instanceof errors.JWTExpired ? "ExpiredToken" : "InvalidToken" });
      }
    },

    publicKeys: async () =>
      ok(
        keys().map(({ publicKey, kid, alg }) => {
          const { kty = "", ...parameters } = publicKey.export({ format: "jwk" });
          return { kty, ...parameters, kid, alg, use: "sig" };
        }),
      ),
  };
};
