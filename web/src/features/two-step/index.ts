import { lazy } from "react";
import type { Slice } from "../../slice.ts";

export const slice: Slice = { AccountSection: lazy(() => import("./section.tsx")) };
