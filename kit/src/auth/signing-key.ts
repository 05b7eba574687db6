import type { KeyObject } from "node:crypto";
import { createPrivateKey, createPublicKey, generateKeyPairSync } from "node:crypto";
import { calculateJwkThumbprint, type JWK } from "jose";

/** `nbf`, in seconds since 1970, keeps a new key from signing until every instance has it. */
export type PrivateJwk = JWK & { nbf?: number };

export type SigningKey = {
  jwk: PrivateJwk;
  kid: string;
  /** The algorithm is derived from the key. The one that a token claims is never trusted. */
  alg: string;
  privateKey: KeyObject;
  publicKey: KeyObject;
};

/** At least one key, newest first. */
export type SigningKeys = [SigningKey, ...SigningKey[]];

/** The key that signs now: the newest whose `nbf` has passed. The others only verify. */
export const activeKey = (keys: SigningKeys): SigningKey =>
  keys.find(({ jwk }) => (jwk.nbf ?? 0) <= Date.now() / 1000) ?? keys[0];

const algorithms: Record<string, string> = {
  "P-256": "ES256",
  "P-384": "ES384",
  "P-521": "ES512",
  Ed25519: "EdDSA",
  RSA: "RS256",
};

export const generateJwk = async (): Promise<JWK> => {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const jwk = privateKey.export({ format: "jwk" });
  return { ...jwk, alg: "ES256", use: "sig", kid: await calculateJwkThumbprint(jwk) };
};

export const signingKeyFrom = async (given: PrivateJwk | null): Promise<SigningKey> => {
  const jwk = given ?? {};
  if (jwk.kty === "oct") throw new Error("it holds a shared secret, not an asymmetric key");
  const alg = algorithms[jwk.crv ?? jwk.kty ?? ""];
  if (!alg) throw new Error("it is not a JWK with an EC, Ed25519 or RSA key");
  if (!jwk.d) throw new Error("it holds only the public half of a key");
  const privateKey = createPrivateKey({ key: { ...jwk }, format: "jwk" });
  if ((privateKey.asymmetricKeyDetails?.modulusLength ?? 2048) < 2048) {
    throw new Error("its RSA key is shorter than 2048 bits");
  }
  const kid = jwk.kid ?? (await calculateJwkThumbprint(jwk));
  return { jwk, kid, alg, privateKey, publicKey: createPublicKey(privateKey) };
};
