import { lazy } from "react";
import type { Feature } from "../../feature.ts";

export const feature: Feature = { AccountSection: lazy(() => import("./section.tsx")) };
