import { lazy } from "react";
import type { Slice } from "../../slice.ts";
import { deleting } from "./deleting.ts";

export const slice: Slice = {
  pages: { trash: { title: "Trash", Component: lazy(() => import("./page.tsx")) } },
  deleting,
  libraryPaths: ["/v1/trash"],
};
