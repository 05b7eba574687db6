import type { UseQueryResult } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import type { Content } from "../api/contents.ts";
import type { Filter } from "../search/filter.ts";
import { faultIn, type QueryFault } from "../search/query-fault.tsx";
import { gapIn, type Listing, type Span } from "./listing.ts";
import { useListing, type Viewport } from "./use-listing.ts";

export type Found = {
  contents: UseQueryResult<Listing>;
  items: Content[];
  /** Fetches the stale or missing items in a span. */
  loadSpan: (span: Span) => void;
  /** The filter whose results are on screen. It lags behind while a query loads or is invalid. */
  shown: Filter;
  fault?: QueryFault;
};

/**
 * The contents that match a filter. While the query is invalid, as it often is halfway through
 * typing, the results of the last valid query stay on screen.
 */
export const useResults = (filter: Filter): Found => {
  const [viewport] = useState<Viewport>({ span: { first: 0, last: 0 }, hasScrolled: false });
  const wanted = useListing(filter, viewport);
  const fault = faultIn(wanted.error, filter);
  const [goodQuery, setGoodQuery] = useState("");
  if (wanted.isSuccess && !wanted.isPlaceholderData && goodQuery !== filter.q)
    setGoodQuery(filter.q);

  const isSettled = !fault && !wanted.isPlaceholderData && !wanted.isPending;
  const shown = { ...filter, q: isSettled ? filter.q : goodQuery };

  const contents = useListing(fault ? shown : filter, viewport);
  const { data, refetch, isFetching, isError } = contents;
  const items = useMemo(() => data?.segments.flatMap(({ items }) => items) ?? [], [data]);
  const loadSpan = useCallback(
    (span: Span) => {
      viewport.span = span;
      if (!data || isFetching || isError || !gapIn(data, span)) return;
      viewport.hasScrolled = true;
      void refetch({ cancelRefetch: false });
    },
    [viewport, data, isFetching, isError, refetch],
  );

  return { contents, items, loadSpan, shown, fault };
};
