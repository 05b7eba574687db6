import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Api } from "../api/answer.ts";
import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import type { Content } from "../api/session.ts";
import { bareLink, isSameLink, linksIn } from "./captured.ts";

/** Escaped, this still fits in a query. */
const SEARCHED_LENGTH = 900;

// The search also finds longer addresses that start with this one.
const findSaved = async (api: Api, link: string, signal: AbortSignal) => {
  const start = [...bareLink(link)].slice(0, SEARCHED_LENGTH).join("");
  const q = `"${start.replace(/["\\]/g, "\\$&")}"`;
  let cursor: string | undefined;
  do {
    const query = { q, cursor, limit: "200" };
    const page = await bodyOf(api.v1.contents.$get({ query }, { init: { signal } }));
    const found = page.items.find(({ message }) =>
      linksIn(message).some((other) => isSameLink(other, link)),
    );
    if (found) return found;
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return null;
};

/** The newest content that holds the link. */
export const useSaved = (link = ""): UseQueryResult<Content | null> => {
  const { api, library } = useLoggedIn();
  return useQuery({
    queryKey: [library.id, "saved link", link],
    queryFn: ({ signal }) => findSaved(api, link, signal),
    enabled: link !== "",
  });
};
