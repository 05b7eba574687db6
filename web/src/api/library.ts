import type { ReactNode } from "react";
import { ROOT } from "../root.ts";

/** A collection of contents: the user's own, or a group's. */
export type Library = {
  /** The group's id, or "" for the user's own library. */
  id: string;
  name: string;
  /** The query string that directs a request to this library. */
  queryString: string;
  canWrite: boolean;
  isOwned: boolean;
  /** Shown instead of the page while the library is loading or can't be opened. */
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

/** Adds a library's query string to an address, if that route works on a library. */
export const withLibraryQuery =
  (queryString: string) =>
  (address: string): string => {
    const url = new URL(address, location.href);
    if (!LIBRARY_ROUTE.test(url.pathname.slice(ROOT.length))) return address;
    for (const [name, value] of new URLSearchParams(queryString)) url.searchParams.set(name, value);
    return url.href;
  };
