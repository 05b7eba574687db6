import type { UseQueryResult } from "@tanstack/react-query";
import { useCallback, useMemo, useState } from "react";
import type { Content } from "../api/session.ts";
import type { Filter } from "../search/filter.ts";
import { faultIn, type QueryFault } from "../search/query-fault.tsx";
import { gapIn, type Listing, type Span } from "./stretches.ts";
import { type Reader, useMatches } from "./use-matches.ts";

export type Found = {
  contents: UseQueryResult<Listing>;
  items: Content[];
  /** Reads what is stale or missing in a span. */
  need: (span: Span) => void;
  shown: Filter;
  fault?: QueryFault;
};

/** While a query is wrong, as it often is halfway through typing, the last good one stays shown. */
export const useContents = (filter: Filter): Found => {
  const [reader] = useState<Reader>({ span: { first: 0, last: 0 }, hasScrolled: false });
  const wanted = useMatches(filter, reader);
  const fault = faultIn(wanted.error, filter);
  const [goodQuery, setGoodQuery] = useState("");
  if (wanted.isSuccess && !wanted.isPlaceholderData && goodQuery !== filter.q)
    setGoodQuery(filter.q);

  const isSettled = !fault && !wanted.isPlaceholderData && !wanted.isPending;
  const shown = { ...filter, q: isSettled ? filter.q : goodQuery };

  const contents = useMatches(fault ? shown : filter, reader);
  const { data, refetch, isFetching, isError } = contents;
  const items = useMemo(() => data?.stretches.flatMap(({ items }) => items) ?? [], [data]);
  const need = useCallback(
    (span: Span) => {
      reader.span = span;
      if (!data || isFetching || isError || !gapIn(data, span)) return;
      reader.hasScrolled = true;
      void refetch({ cancelRefetch: false });
    },
    [reader, data, isFetching, isError, refetch],
  );

  return { contents, items, need, shown, fault };
};
