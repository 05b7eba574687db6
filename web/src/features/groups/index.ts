import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { Switcher } from "./switcher.tsx";
import { useLibrary } from "./use-library.tsx";
import "./groups.css";

export const feature: Feature = {
  pages: { groups: { title: "Groups", Component: lazy(() => import("./page.tsx")) } },
  Header: Switcher,
  useLibrary,
};
