import type { User } from "./contenders.ts";
import type { Item } from "./data.ts";
import type { Request, Timing, Work } from "./load.ts";
import { type Picks, picksFrom } from "./picks.ts";

export type Plan = Timing & { picks: Picks } & Record<
    "oneTag" | "threeTags" | "adding" | "mixed",
    Work
  >;

export const PLAIN_PAGE: Work = [{ path: "/v1/contents" }];

export const byTags = (tags: string[], path = "/v1/contents", more = ""): Request => ({
  path: `${path}?${tags.map((tag) => `tag=${encodeURIComponent(tag)}`).join("&")}${more}`,
});

export const byQuery = (q: string, path = "/v1/contents"): Request => ({
  path: `${path}?q=${encodeURIComponent(q)}`,
});

export const term = (tag = ""): string => `tag:${JSON.stringify(tag)}`;

/** The nth of a list that starts over at its end. */
export const cycled = <T>(list: T[], n: number): T => {
  const found = list[n % list.length];
  if (found === undefined) throw new Error("The list is empty.");
  return found;
};

/** The same work, with each user sending ten or more of its requests. */
export const amongUsers = (users: User[], work: Work): Work => {
  const length = Math.ceil((10 * users.length) / work.length) * work.length;
  return Array.from({ length }, (_, n) => ({
    ...cycled(work, n),
    // Each pass over the work starts with another user.
    headers: cycled(users, n + Math.floor(n / work.length)).headers,
  }));
};

export const planFor = (items: Item[], timing: Timing): Plan => {
  const picks = picksFrom(items);
  const step = Math.ceil(items.length / 200);
  const adding = items
    .filter((_, n) => n % step === 0)
    .map((item): Request => ({ method: "POST", path: "/v1/contents", body: JSON.stringify(item) }));
  const oneTag = picks.common.map((tag) => byTags([tag]));
  const threeTags = picks.triples.map((tags) => byTags(tags));
  const mixed = oneTag.map(
    (page, n) => (n % 10 === 9 ? adding[n] : n % 3 === 2 ? threeTags[n] : page) ?? page,
  );
  return { ...timing, picks, oneTag, threeTags, adding, mixed };
};
