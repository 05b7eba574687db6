import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { ProviderButtons } from "./buttons.tsx";

export const feature: Feature = {
  Login: ProviderButtons,
  AccountSection: lazy(() => import("./identities.tsx")),
};
