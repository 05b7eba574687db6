import { addressesIn } from "../../../src/domain/links/addresses.ts";
import { tagsIn } from "../components/tag-entry.ts";

export type Captured = { message: string; tags: string[] };

const linksIn = (text: string): string[] => [...addressesIn(text)].map(({ address }) => address);

/**
 * Builds a message and its tags from the parameters of `/new`. They may also be in the fragment,
 * which has no length limit.
 */
export const capturedFrom = ({ search, hash }: Pick<URL, "search" | "hash">): Captured => {
  const fields = new URLSearchParams(`${search}&${hash.slice(1)}`);
  const [url = "", title = "", given = ""] = ["url", "title", "text"].map((name) =>
    fields.get(name)?.trim(),
  );
  // Android shares a link in `text`, often after the title. Moving the link to a line of its own
  // makes the message a bookmark.
  const text = url ? given : given.replace(/^(.*\S) (https?:\/\/\S+)$/, "$1\n$2");
  const head = [
    text.startsWith(title) || title === url ? "" : title,
    linksIn(text).includes(url) ? "" : url,
  ].filter(Boolean);
  return {
    message: [head.join("\n"), text].filter(Boolean).join(url ? "\n\n" : "\n"),
    tags: tagsIn({ tags: [], typing: fields.getAll("tags").join() }),
  };
};
