import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { deleting } from "./deleting.ts";

export const feature: Feature = {
  pages: { trash: { title: "Trash", Component: lazy(() => import("./page.tsx")) } },
  deleting,
  libraryPaths: ["/v1/trash"],
};
