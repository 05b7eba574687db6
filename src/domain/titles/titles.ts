import { type AsyncResult, err, ok } from "#kit/domain";
import type { UserId } from "../accounts/user.ts";

/** The title and description that a web page declares. */
export type Preview = { title: string | null; description: string | null };

export const NO_PREVIEW: Preview = { title: null, description: null };

/** Never fails: a page that can't be read in time has no preview. */
export type ReadPage = (url: string) => Promise<Preview>;

type Refusal = { kind: "TitlesNotEnabled" } | { kind: "TooManyPreviews" };

export type Titles = {
  preview: (user: UserId, url: string) => AsyncResult<Preview, Refusal>;
  /** Like `preview`, but gives `NO_PREVIEW` where that would fail. */
  previewIfPossible: (user: UserId, url: string) => AsyncResult<Preview, never>;
};

/**
 * How many pages an instance reads at once. Further requests are refused and not queued, since
 * waiting ones would use up resources too.
 */
export const MAX_PAGES = { perUser: 4, inAll: 64 } as const;

/** Without `readPage`, titles are off. */
export const createTitles = (readPage: ReadPage | undefined): Titles => {
  const underWay = new Set<{ user: UserId }>();

  const preview: Titles["preview"] = async (user, url) => {
    if (!readPage) return err({ kind: "TitlesNotEnabled" });
    const own = [...underWay].filter((reading) => reading.user === user);
    if (own.length >= MAX_PAGES.perUser || underWay.size >= MAX_PAGES.inAll) {
      return err({ kind: "TooManyPreviews" });
    }
    const reading = { user };
    underWay.add(reading);
    return ok(await readPage(url).finally(() => underWay.delete(reading)));
  };

  return {
    preview,
    async previewIfPossible(user, url) {
      const result = await preview(user, url);
      return result.ok ? result : ok(NO_PREVIEW);
    },
  };
};
