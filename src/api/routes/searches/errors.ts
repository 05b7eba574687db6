import { notFound, type OwnErrorTable } from "#kit/http";
import { MAX_SEARCHES, type SearchRepository } from "../../../domain/searches/search.ts";

export const searchErrors: OwnErrorTable<{ searches: SearchRepository }> = {
  SearchNotFound: notFound("search_not_found", "search"),
  TooManySearches: {
    status: 403,
    code: "too_many_searches",
    title: "The library has too many pinned searches",
    detail: `It can have ${MAX_SEARCHES}; delete one first.`,
  },
};
