import type { ReactNode } from "react";
import { bodyOf } from "../../api/answer.ts";
import { type Paged, usePaged } from "../../api/queries.ts";
import { ListEnd } from "../../components/states.tsx";
import { countOf } from "../../format.ts";

type Matches = Paged<{ id: string; message: string; tags: string[] }>;

/** Searches with exactly the query that the share stores, so that the preview matches the share. */
export const usePreviewedContents = (q: string, isLoose: boolean): Matches =>
  usePaged(["share preview", q, isLoose], (api, { cursor }) =>
    bodyOf(
      api.v1.contents.$get({
        query: { q, loose: isLoose ? "true" : "false", cursor, limit: "20", count: "true" },
      }),
    ),
  );

export const Preview = ({ matches }: { matches: Matches }): ReactNode => (
  // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard
  <section className="share-preview" aria-label="What will be public" tabIndex={0}>
    {matches.data && <strong>{countOf(matches.data.total ?? 0, "item")} now</strong>}
    <ul className="rows">
      {matches.data?.items.map(({ id, message, tags }) => (
        <li key={id}>
          <span dir="auto">
            {message}
            <small>{tags.join(" · ")}</small>
          </span>
        </li>
      ))}
    </ul>
    <ListEnd list={matches} empty="Nothing matches yet." />
  </section>
);
