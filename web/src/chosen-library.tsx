import { type ReactNode, useMemo } from "react";
import { LoggedInContext, useLoggedIn } from "./api/context.ts";
import { addressIn, OWN_LIBRARY } from "./api/library.ts";
import { usePlace } from "./location.ts";
import { features } from "./slots.tsx";

const useLibrary =
  features.find((feature) => feature.useLibrary)?.useLibrary ?? (() => OWN_LIBRARY);
const paths = features.flatMap(({ libraryPaths = [] }) => libraryPaths);

/** Points every request from below it at the library in the URL. */
export const ChosenLibrary = ({ children }: { children: ReactNode }): ReactNode => {
  const loggedIn = useLoggedIn();
  const library = useLibrary(usePlace().library);
  const { clientFor } = loggedIn;
  const { search } = library;
  const client = useMemo(() => clientFor(addressIn(search, paths)), [clientFor, search]);
  return <LoggedInContext value={{ ...loggedIn, ...client, library }}>{children}</LoggedInContext>;
};
