import type { FieldReader } from "./form.tsx";

/** What a user gives to confirm a sensitive change. An account may have neither. */
export type Proofs = { password?: string; otp?: string };

/** Reads the fields that `CurrentPassword` and `OtpField` add to a form. */
export const proofsIn = (field: FieldReader): Proofs => ({
  password: field("current") || undefined,
  otp: field("otp") || undefined,
});
