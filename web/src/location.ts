import { useMemo, useSyncExternalStore } from "react";
import type { Filter } from "./api/queries.ts";

export const VIEWS = ["library", "tags", "transfer", "account"] as const;

/** All that the URL holds, so that any filter can be bookmarked or reloaded. */
export type Place = Filter & { view: (typeof VIEWS)[number] };

export const hrefOf = ({ view = "library", tag = [], q = "" }: Partial<Place>): string => {
  const search = new URLSearchParams(tag.map((name) => ["tag", name]));
  if (q) search.set("q", q);
  if (view !== "library") search.set("view", view);
  return search.size > 0 ? `/?${search}` : "/";
};

export const goTo = (place: Partial<Place>, { replace = false } = {}): void => {
  history[replace ? "replaceState" : "pushState"](null, "", hrefOf(place));
  dispatchEvent(new PopStateEvent("popstate"));
  scrollTo(0, 0);
};

const subscribe = (onChange: () => void) => {
  addEventListener("popstate", onChange);
  return () => removeEventListener("popstate", onChange);
};

export const usePlace = (): Place => {
  const search = useSyncExternalStore(subscribe, () => location.search);
  return useMemo(() => {
    const parameters = new URLSearchParams(search);
    return {
      view: VIEWS.find((view) => view === parameters.get("view")) ?? "library",
      tag: [...new Set(parameters.getAll("tag"))],
      q: parameters.get("q") ?? "",
    };
  }, [search]);
};
