import { MAX_TAGS } from "../../../domain/contents/tag.ts";
import { unreadable } from "../refusal.ts";
import { withoutBrowserFolders } from "./browser-folders.ts";
import { bookmarkMessage, type Reader, type Row } from "./row.ts";
import { type Bookmark, entriesOf, type Folder } from "./xbel/entries.ts";

const COMMENTS = /<!--.*?(?:-->|$)/gs;

export const isXbel = (head: string): boolean =>
  /^\s*(<\?[^>]*>\s*)*<(!DOCTYPE\s+)?xbel[\s>[/]/.test(head.replace(COMMENTS, ""));

const MAX_ALIAS_TAGS = 100_000;

/** Firefox's saved searches, and the links that floccus writes in place of separators. */
const NON_LINK = /^(place:|data:$|https:\/\/separator\.floccus\.org\/)/;

/**
 * Fields that are read, or are a program's internal ones. The report lists any other as ignored.
 */
const KNOWN = new Set(
  "href title desc added modified time_added id icon visited time_visited visit_count".split(" "),
);

const ENTITY_WARNING = "An entity that XML doesn't define, such as &nbsp;, was left as written.";

/** For the id of a bookmark or a folder, the tags of the folders around its aliases. */
type Aliases = Map<string, Set<string>>;

const tagsFor = (folders: Folder[]): string[] =>
  withoutBrowserFolders(folders.map(({ title }) => title));

/** Finds the aliases in a pass of its own, since an alias may come after what it refers to. */
const outlineOf = async (text: AsyncIterable<string>) => {
  const aliases: Aliases = new Map();
  const ignored = new Set<string>();
  let count = 0;
  for await (const entry of entriesOf(text)) {
    if (entry.kind === "ignored") ignored.add(entry.name);
    if (entry.kind !== "alias" || entry.ref === "") continue;
    for (const tag of tagsFor(entry.folders)) {
      if (++count > MAX_ALIAS_TAGS) {
        throw unreadable(`Its aliases give more than ${MAX_ALIAS_TAGS} tags. Import it in parts.`);
      }
      aliases.set(entry.ref, (aliases.get(entry.ref) ?? new Set<string>()).add(tag));
    }
  }
  return { aliases, ignored: [...ignored] };
};

const tagsOf = ({ attributes, folders }: Bookmark, aliases: Aliases): string[] => {
  const ids = [...folders.map(({ id }) => id), attributes.id ?? ""];
  const tags = new Set(tagsFor(folders));
  for (const id of ids) {
    for (const tag of aliases.get(id) ?? []) {
      // The row will be rejected, and more tags would only cost time.
      if (tags.size > MAX_TAGS) break;
      tags.add(tag);
    }
  }
  return [...tags];
};

const rowOf = (row: number, bookmark: Bookmark, aliases: Aliases): Row => {
  const { attributes, texts } = bookmark;
  const url = attributes.href?.trim() || undefined;
  return {
    row,
    url,
    message: bookmarkMessage(texts.get("title"), url, texts.get("desc")),
    tags: tagsOf(bookmark, aliases),
    // KDE keeps its date among the metadata.
    createdAt: attributes.added || texts.get("time_added") || attributes.modified,
    updatedAt: attributes.modified,
    ignored: [...Object.entries(attributes), ...texts]
      .filter(([name, value]) => !KNOWN.has(name) && value.trim() !== "")
      .map(([name]) => name),
  };
};

/** The XML Bookmark Exchange Language of floccus and KDE. Rows are counted by bookmark. */
export const readXbel: Reader = async function* (text) {
  const { aliases, ignored } = await outlineOf(text);
  let count = 0;
  let hasEntity = false;
  for await (const entry of entriesOf(text)) {
    hasEntity ||= entry.kind === "entity";
    if (entry.kind !== "bookmark" || NON_LINK.test(entry.attributes.href ?? "")) continue;
    const row = rowOf(++count, entry, aliases);
    row.ignored?.push(...ignored.splice(0));
    yield { ...row, warnings: hasEntity ? [ENTITY_WARNING] : [] };
    hasEntity = false;
  }
};
