import type { ReactNode } from "react";
import { ROOT } from "../root.ts";

/** Where contents are read and written. */
export type Library = {
  /** As the URL has it. Empty for the user's own. */
  id: string;
  name: string;
  /** The query string that points a request at it. */
  queryString: string;
  canWrite: boolean;
  isOwned: boolean;
  /** Shown instead of any page while the library can't be opened. */
  fallback?: ReactNode;
};

export const OWN_LIBRARY: Library = {
  id: "",
  name: "My library",
  queryString: "",
  canWrite: true,
  isOwned: true,
};

const LIBRARY_ROUTE =
  /^v1\/(contents|tags|searches|library|trash|shares|import|export|events)(\/|$)/;

/** Adds a library's `search` to the address of each route that works on a library. */
export const withLibraryQuery =
  (queryString: string) =>
  (address: string): string => {
    const url = new URL(address, location.href);
    if (!LIBRARY_ROUTE.test(url.pathname.slice(ROOT.length))) return address;
    for (const [name, value] of new URLSearchParams(queryString)) url.searchParams.set(name, value);
    return url.href;
  };
