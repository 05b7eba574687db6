import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { MailLogin } from "./login.tsx";

export const feature: Feature = {
  Login: MailLogin,
  AccountSection: lazy(() => import("./address.tsx")),
};
