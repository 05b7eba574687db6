import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ARCHIVED } from "../../../src/domain/links/reading-state.ts";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { Link } from "../components/link.tsx";
import { formatNumber } from "../format.ts";
import { type Filter, hidesArchived, parametersOf, toggled } from "../search/filter.ts";

/** Links to the archived contents that match the filter, which the list leaves out. */
export const ArchivedMatches = ({ filter }: { filter: Filter }): ReactNode => {
  const { api, library } = useLoggedIn();
  const inArchive = toggled(filter, ARCHIVED);
  const query = { ...parametersOf(inArchive), limit: "1", count: "true" } as const;
  const { data } = useQuery({
    queryKey: [library.id, "archived matches", query],
    queryFn: ({ signal }) => bodyOf(api.v1.contents.$get({ query }, { init: { signal } })),
    enabled: hidesArchived(filter),
  });
  if (!hidesArchived(filter) || !data?.total) return null;
  return <Link to={inArchive}>{formatNumber(data.total)} archived</Link>;
};
