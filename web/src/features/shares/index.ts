import { lazy } from "react";
import type { Feature } from "../../feature.ts";
import { ShareButton } from "./share-button.tsx";
import { TouchedShares } from "./touched.tsx";

export const feature: Feature = {
  pages: {
    shares: {
      title: "Shares",
      Component: lazy(() => import("./page.tsx")),
      isOffered: ({ isOwned }) => isOwned,
    },
  },
  SearchAction: ShareButton,
  TagChangeNote: TouchedShares,
  libraryPaths: ["/v1/shares"],
};
