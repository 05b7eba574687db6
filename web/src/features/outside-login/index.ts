import { lazy } from "react";
import type { Slice } from "../../slice.ts";
import { ProviderButtons } from "./buttons.tsx";

export const slice: Slice = {
  Login: ProviderButtons,
  AccountSection: lazy(() => import("./identities.tsx")),
};
