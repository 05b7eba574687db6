import { lazy } from "react";
import type { Slice } from "../../slice.ts";
import { ShareButton } from "./share-button.tsx";

export const slice: Slice = {
  pages: {
    shares: {
      title: "Shares",
      Component: lazy(() => import("./page.tsx")),
      isOffered: ({ isOwned }) => isOwned,
    },
  },
  SearchAction: ShareButton,
  libraryPaths: ["/v1/shares"],
};
