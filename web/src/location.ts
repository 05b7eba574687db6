import { useMemo, useSyncExternalStore } from "react";
import { ROOT } from "./root.ts";
import { type Filter, isOrder } from "./search/filter.ts";
import { isView, type View } from "./views.ts";

/** The state that is kept in the URL, so that any page and filter can be bookmarked or reloaded. */
export type Place = Filter & { view: View; library: string; content?: string };

/** The one page with a path of its own, since other sites and apps link to it. */
export const CAPTURE_PATH: string = `${ROOT}new`;

const libraryInUrl = () => new URLSearchParams(location.search).get("library") ?? "";

/** The URL of a place. It keeps the current library, unless `library` is given. */
export const hrefOf = ({
  view = "library",
  tag = [],
  q = "",
  order = "newest",
  content,
  library = libraryInUrl(),
}: Partial<Place>): string => {
  if (view === "new") {
    // The capture page keeps its parameters when the library is switched.
    const captured = new URLSearchParams(location.search);
    captured.set("library", library);
    return `${CAPTURE_PATH}?${captured}${location.hash}`;
  }
  const search = new URLSearchParams(tag.map((name) => ["tag", name]));
  if (q) search.set("q", q);
  if (order !== "newest") search.set("order", order);
  if (content) search.set("content", content);
  if (view !== "library") search.set("view", view);
  if (library) search.set("library", library);
  return search.size > 0 ? `${ROOT}?${search}` : ROOT;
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
  const path = useSyncExternalStore(subscribeToUrl, () => location.pathname);
  return useMemo(() => {
    const parameters = new URLSearchParams(search);
    const view = path === CAPTURE_PATH ? "new" : (parameters.get("view") ?? "");
    const order = parameters.get("order") ?? "";
    return {
      view: isView(view) ? view : "library",
      library: parameters.get("library") ?? "",
      tag: [...new Set(parameters.getAll("tag"))].filter((name) => name.trim() !== ""),
      q: parameters.get("q") ?? "",
      order: isOrder(order) ? order : "newest",
      content: parameters.get("content")?.trim().toLowerCase(),
    };
  }, [path, search]);
};
