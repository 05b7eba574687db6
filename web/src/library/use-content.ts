import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { bodyOf, isStatus } from "../api/answer.ts";
import type { Content } from "../api/contents.ts";
import { useLoggedIn } from "../api/context.ts";

/** Fetches one content. The result is null if there is no content with this id. */
export const useContent = (id: string, enabled = true): UseQueryResult<Content | null> => {
  const { api, library } = useLoggedIn();
  return useQuery({
    queryKey: [library.id, "content", id],
    enabled,
    queryFn: () =>
      bodyOf(
        api.v1.contents[":id"].$get({ param: { id }, header: {}, query: { links: "true" } }),
      ).catch((failure: unknown) => {
        if (isStatus(failure, 404)) return null;
        throw failure;
      }),
  });
};
