import { Secret, URI } from "otpauth";
import { expect, onTestFinished, test, vi } from "vitest";
import { totp } from "../../../src/infrastructure/two-step/totp.ts";

const SECRET = Secret.fromLatin1("12345678901234567890").base32;

// RFC 6238, appendix B. A six-digit code is the end of the eight-digit one.
test.each([
  [59, "94287082", 0x1],
  [1111111109, "07081804", 0x23523ec],
  [1111111111, "14050471", 0x23523ed],
  [1234567890, "89005924", 0x273ef07],
  [2000000000, "69279037", 0x3f940aa],
  [20000000000, "65353130", 0x27bc86aa],
])("the code of second %i holds for one step on each side", async (seconds, code, step) => {
  onTestFinished(() => vi.useRealTimers());
  const stepAt = (offset) => {
    vi.setSystemTime((seconds + offset) * 1000);
    return totp.stepOf(SECRET, code.slice(2));
  };
  for (const offset of [-30, 0, 30]) expect(await stepAt(offset)).toBe(step);
  expect(await stepAt(60)).toBeUndefined();
});

test.each(["", "12345", "1234567", "12345é", "١٢٣٤٥٦"])("%j is no code", async (code) => {
  expect(await totp.stepOf(SECRET, code)).toBeUndefined();
});

test("a name stays a name in the address", async () => {
  const { secret, uri } = await totp.create("a:b?secret=X&é#");
  const parsed = URI.parse(uri);
  expect([parsed.label, parsed.secret.base32]).toEqual(["a b?secret=X&é#", secret]);
});
