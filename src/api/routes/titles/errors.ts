import { type OwnErrorTable, retryAfter } from "#kit/http";
import { MAX_PAGES, type Titles } from "../../../domain/titles/titles.ts";

export const titleErrors: OwnErrorTable<{ titles: Titles }> = {
  TitlesNotEnabled: {
    status: 409,
    code: "titles_not_enabled",
    title: "This service fetches no pages",
    detail: "Whoever runs it can set `[links] fetch_titles = true`.",
  },
  TooManyPreviews: {
    status: 429,
    code: "too_many_previews",
    title: "Too many pages are being read",
    detail: `Try again soon. One user can ask for ${MAX_PAGES.perUser} at once.`,
    headers: retryAfter(1),
  },
};
