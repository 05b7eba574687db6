import { useMemo, useSyncExternalStore } from "react";
import type { Filter } from "./api/queries.ts";

/** All that the URL holds, so that any filter can be bookmarked or reloaded. */
export type Place = Filter & { view: string; library: string };

const libraryInUrl = () => new URLSearchParams(location.search).get("library") ?? "";

/** Stays in the chosen library, unless another is named. */
export const hrefOf = ({
  view = "library",
  tag = [],
  q = "",
  library = libraryInUrl(),
}: Partial<Place>): string => {
  const search = new URLSearchParams(tag.map((name) => ["tag", name]));
  if (q) search.set("q", q);
  if (view !== "library") search.set("view", view);
  if (library) search.set("library", library);
  return search.size > 0 ? `/?${search}` : "/";
};

export const goTo = (place: Partial<Place>, { replace = false } = {}): void => {
  history[replace ? "replaceState" : "pushState"](null, "", hrefOf(place));
  dispatchEvent(new PopStateEvent("popstate"));
  scrollTo(0, 0);
};

export const subscribeToUrl = (onChange: () => void): (() => void) => {
  addEventListener("popstate", onChange);
  return () => removeEventListener("popstate", onChange);
};

export const usePlace = (): Place => {
  const search = useSyncExternalStore(subscribeToUrl, () => location.search);
  return useMemo(() => {
    const parameters = new URLSearchParams(search);
    return {
      view: parameters.get("view") ?? "library",
      library: parameters.get("library") ?? "",
      tag: [...new Set(parameters.getAll("tag"))],
      q: parameters.get("q") ?? "",
    };
  }, [search]);
};
