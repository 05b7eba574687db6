import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Api } from "../api/answer.ts";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { type Filter, parametersOf } from "../search/filter.ts";
import { comparisonFor } from "./order.ts";
import {
  allStale,
  type Gap,
  gapIn,
  type Listing,
  patched,
  type Span,
  UNREAD,
} from "./stretches.ts";

const FIRST_PAGE = "50";
const LATER_PAGE = "100";

/** What the reader has in view, and whether only a scroll has asked for the next read. */
export type Reader = { span: Span; hasScrolled: boolean };

const readPage = (api: Api, filter: Filter, cursor: string | undefined, signal: AbortSignal) => {
  const [limit, count] = cursor ? [LATER_PAGE, "false" as const] : [FIRST_PAGE, "true" as const];
  const query = {
    ...parametersOf(filter),
    order: filter.order,
    cursor,
    limit,
    count,
    links: "true" as const,
  };
  return bodyOf(api.v1.contents.$get({ query }, { init: { signal } }));
};

/**
 * After a change, only the top of the list, for its total, and the part in view are read again.
 * The rest is marked stale, and read when it is scrolled to.
 */
export const useMatches = (filter: Filter, reader: Reader): UseQueryResult<Listing> => {
  const { api, library } = useLoggedIn();
  return useQuery({
    queryKey: [library.id, "contents", filter],
    placeholderData: keepPreviousData,
    async queryFn({ client, queryKey, signal }) {
      const { data, isInvalidated } = client.getQueryState<Listing>(queryKey) ?? {};
      const current = reader.hasScrolled && !isInvalidated ? data : undefined;
      reader.hasScrolled = false;

      let listing = current ?? allStale(data ?? UNREAD);
      const fill = async (gap: Gap | undefined) => {
        if (!gap) return;
        const page = await readPage(api, filter, gap.cursor, signal);
        listing = patched(listing, gap, page, comparisonFor(filter.order));
      };
      if (!current) await fill({ index: 0 });
      if (data) await fill(gapIn(listing, reader.span));
      return listing;
    },
  });
};
