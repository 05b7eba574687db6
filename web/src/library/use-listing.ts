import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type Api, bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { type Filter, parametersOf } from "../search/filter.ts";
import {
  allStale,
  EMPTY_LISTING,
  type Gap,
  gapIn,
  type Listing,
  patched,
  type Span,
} from "./listing.ts";
import { comparisonFor } from "./order.ts";

const FIRST_PAGE = "50";
const LATER_PAGE = "100";

/**
 * `span` is what is in view. `hasScrolled` is set when the next fetch is caused by scrolling rather
 * than by a change, so that the pages already fetched are kept.
 */
export type Viewport = { span: Span; hasScrolled: boolean };

const readPage = (api: Api, filter: Filter, cursor: string | undefined, signal: AbortSignal) => {
  const query = {
    ...parametersOf(filter),
    order: filter.order,
    cursor,
    limit: cursor ? LATER_PAGE : FIRST_PAGE,
    count: cursor ? "false" : "true",
    links: "true",
  } as const;
  return bodyOf(api.v1.contents.$get({ query }, { init: { signal } }));
};

/**
 * Fetches a filter's matches page by page. After a change, it refetches only the first page, for
 * the total, and the part in view. The rest is marked stale, and fetched when it is scrolled to.
 */
export const useListing = (filter: Filter, viewport: Viewport): UseQueryResult<Listing> => {
  const { api, library } = useLoggedIn();
  return useQuery({
    queryKey: [library.id, "contents", filter],
    placeholderData: keepPreviousData,
    async queryFn({ client, queryKey, signal }) {
      const { data, isInvalidated } = client.getQueryState<Listing>(queryKey) ?? {};
      const current = viewport.hasScrolled && !isInvalidated ? data : undefined;
      viewport.hasScrolled = false;

      let listing = current ?? allStale(data ?? EMPTY_LISTING);
      const fill = async (gap: Gap | undefined) => {
        if (!gap) return;
        const page = await readPage(api, filter, gap.cursor, signal);
        listing = patched(listing, gap, page, comparisonFor(filter.order));
      };
      if (!current) await fill({ index: 0 });
      if (data) await fill(gapIn(listing, viewport.span));
      return listing;
    },
  });
};
