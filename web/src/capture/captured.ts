import { tagsIn } from "../components/tag-entry.ts";

export type Captured = { message: string; tags: string[]; link?: string };

/** The addresses in a text, without the punctuation after them. */
export const linksIn = (text: string): string[] =>
  (text.match(/https?:\/\/[^\s<>"`“”。，]+/gi) ?? [])
    .flatMap((found) => found.split("]("))
    .map((found) => {
      const closers = found.includes("(") ? ".,;:!?'*…" : ".,;:!?'*…)]";
      let end = found.length;
      while (end > 0 && closers.includes(found.charAt(end - 1))) end -= 1;
      return found.slice(0, end);
    });

export const bareLink = (link: string): string => link.replace(/^https?:/i, "").replace(/\/$/, "");

/** With either scheme, and with or without a last slash. */
export const isSameLink = (one: string, other: string): boolean =>
  bareLink(one) === bareLink(other);

/** What `/new` was given. The fragment may hold the same fields, and has no limit on its length. */
export const capturedFrom = ({ search, hash }: Pick<URL, "search" | "hash">): Captured => {
  const fields = new URLSearchParams(`${search}&${hash.slice(1)}`);
  const [url = "", title = "", text = ""] = ["url", "title", "text"].map((name) =>
    fields.get(name)?.trim(),
  );
  // Android shares a link in `text`, often after the title.
  const head = [
    text.startsWith(title) || title === url ? "" : title,
    linksIn(text).includes(url) ? "" : url,
  ].filter(Boolean);
  return {
    message: [head.join("\n"), text].filter(Boolean).join(url ? "\n\n" : "\n"),
    tags: tagsIn({ tags: [], typing: fields.getAll("tags").join() }),
    link: linksIn(url || text)[0],
  };
};
