import type { ReactNode } from "react";
import { fillSlot } from "../slots.tsx";

/** The field `otp`, for an account that has a second step. */
export const ProofField = (): ReactNode => fillSlot((feature) => feature.ProofField, {});
