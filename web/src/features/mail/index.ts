import { lazy } from "react";
import type { Slice } from "../../slice.ts";
import { MailLogin } from "./login.tsx";

export const slice: Slice = {
  Login: MailLogin,
  AccountSection: lazy(() => import("./address.tsx")),
};
