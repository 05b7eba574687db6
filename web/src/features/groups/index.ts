import { lazy } from "react";
import type { Slice } from "../../slice.ts";
import { Switcher } from "./switcher.tsx";
import { useLibrary } from "./use-library.tsx";
import "./groups.css";

export const slice: Slice = {
  pages: { groups: { title: "Groups", Component: lazy(() => import("./page.tsx")) } },
  Header: Switcher,
  useLibrary,
};
