import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { OtpField } from "./otp-field.tsx";

export const feature: Feature = {
  AccountSection: lazy(() => import("./section.tsx")),
  ProofField: OtpField,
};
