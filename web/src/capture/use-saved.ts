import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Api } from "../api/answer.ts";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import type { Content } from "../api/session.ts";

const findSaved = async (api: Api, url: string, signal: AbortSignal) => {
  const query = { url, limit: "1" };
  const { items } = await bodyOf(api.v1.contents.$get({ query }, { init: { signal } }));
  return items[0] ?? null;
};

/** The newest content with the same link. */
export const useSaved = (link = ""): UseQueryResult<Content | null> => {
  const { api, library } = useLoggedIn();
  return useQuery({
    queryKey: [library.id, "saved link", link],
    queryFn: ({ signal }) => findSaved(api, link, signal),
    enabled: link !== "",
  });
};
