import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Api, bodyOf } from "../../api/answer.ts";
import { batchesOf } from "../../api/batches.ts";
import { useLoggedIn } from "../../api/context.ts";
import { LARGEST_PAGE } from "../../api/queries.ts";
import { ErrorText } from "../../components/states.tsx";
import { countOf } from "../../format.ts";

/** More tag names than this might not fit in one URL. */
const TAGS_AT_ONCE = 10;

const readTouched = async (api: Api, tags: string[]) => {
  const pages = await Promise.all(
    batchesOf(tags, TAGS_AT_ONCE).map((tag) =>
      bodyOf(api.v1.shares.$get({ query: { tag, limit: LARGEST_PAGE } })),
    ),
  );
  const shares = pages.flatMap(({ items }) => items);
  return [...new Map(shares.map((share) => [share.id, share])).values()];
};

type Props = {
  /** The old and new names of the tags that are being renamed or removed. */
  tags: string[];
  /** The shares that would show more contents, according to the server's refusal. */
  exposedIds: string[];
};

/**
 * Lists the shares that a change of these tags affects. Only an owner may read a library's shares.
 */
export const TouchedShares = ({ tags, exposedIds }: Props): ReactNode => {
  const { api, library } = useLoggedIn();
  const { data: shares, error } = useQuery({
    // `exposedIds` is in the key, because a refusal may name a share that is newer than the cache.
    queryKey: [library.id, "touched shares", tags, exposedIds],
    queryFn: () => readTouched(api, tags),
    enabled: library.isOwned,
  });
  if (!shares?.length) return <ErrorText error={error} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard
    <section className="share-preview" aria-label="Shares that this touches" tabIndex={0}>
      <strong>This touches {countOf(shares.length, "share")}</strong>
      <ul className="rows">
        {shares.map(({ id, title, q }) => (
          <li key={id}>
            <span>
              <bdi>{title}</bdi>
              <small>
                <code>{q}</code>
                {exposedIds.includes(id) && <strong> · Would show more</strong>}
              </small>
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
};
