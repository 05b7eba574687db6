import type { Totp } from "../../domain/two-step/codes.ts";
import { project } from "../../project.ts";

const SECRET_BYTES = 20;
const MAX_LABEL = 64;

/** Drops colons, which apps read as the end of the issuer, and shortens the name for a QR code. */
const labelOf = (username: string): string =>
  [...username.replaceAll(":", " ")].slice(0, MAX_LABEL).join("");

/** SHA-1, six digits and 30 seconds: the library's defaults, and all that some apps can do. */
export const totp: Totp = {
  async create(username) {
    const { Secret, TOTP } = await import("otpauth");
    const secret = new Secret({ size: SECRET_BYTES });
    const uri = new TOTP({ issuer: project.title, label: labelOf(username), secret }).toString();
    return { secret: secret.base32, uri };
  },

  async stepOf(secret, token) {
    if (!/^\d{6}$/.test(token)) return undefined;
    const { TOTP } = await import("otpauth");
    const generator = new TOTP({ secret });
    const timestamp = Date.now();
    const offset = generator.validate({ token, timestamp, window: 1 });
    return offset === null ? undefined : generator.counter({ timestamp }) + offset;
  },
};
