import { useState } from "react";
import { ApiError, bodyOf } from "../api/answer.ts";
import { type Filter, type Paged, usePaged } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import type { QueryFault } from "./search-box.tsx";

// The first page is quick to show. Later ones are large, because a change reads them all again.
const PAGE_SIZES = ["50", "200"];
const LARGEST_PAGE = "1000";

const useMatches = (filter: Filter): Paged<Content> =>
  usePaged(["contents", filter], (api, { cursor, index }) => {
    const limit = PAGE_SIZES[index] ?? LARGEST_PAGE;
    const count = index === 0 ? "true" : "false";
    return bodyOf(
      api.v1.contents.$get({ query: { ...filter, cursor, limit, count, links: "true" } }),
    );
  });

const faultIn = (error: Error | null): QueryFault | undefined => {
  if (!(error instanceof ApiError) || error.problem.position === undefined) return undefined;
  return { position: error.problem.position, message: error.problem.errors?.[0]?.message ?? "" };
};

export type Found = { contents: Paged<Content>; shown: Filter; fault?: QueryFault };

/** While a query is wrong, as it often is halfway through typing, the last good one stays shown. */
export const useContents = (filter: Filter): Found => {
  const wanted = useMatches(filter);
  const fault = faultIn(wanted.error);
  const [goodQuery, setGoodQuery] = useState("");
  if (wanted.isSuccess && !wanted.isPlaceholderData && goodQuery !== filter.q)
    setGoodQuery(filter.q);

  const isSettled = !fault && !wanted.isPlaceholderData && !wanted.isPending;
  const shown = { tag: filter.tag, q: isSettled ? filter.q : goodQuery };

  return { contents: useMatches(fault ? shown : filter), shown, fault };
};
