import { type ReactNode, useMemo } from "react";
import { LoggedInContext, useLoggedIn } from "./api/context.ts";
import { withLibraryQuery } from "./api/library.ts";
import { useLibrary } from "./features/groups/use-library.tsx";
import { usePlace } from "./location.ts";

/** Directs its children's requests to the library that the URL names. */
export const ChosenLibrary = ({ children }: { children: ReactNode }): ReactNode => {
  const loggedIn = useLoggedIn();
  const library = useLibrary(usePlace().library);
  const { clientFor } = loggedIn;
  const { queryString } = library;
  const client = useMemo(() => clientFor(withLibraryQuery(queryString)), [clientFor, queryString]);
  return <LoggedInContext value={{ ...loggedIn, ...client, library }}>{children}</LoggedInContext>;
};
