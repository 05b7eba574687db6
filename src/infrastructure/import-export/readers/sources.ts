import { type Field, fieldsNamed, normalizedName } from "./field-names.ts";

/**
 * What is special about one program's export. Field names are normalized, and separated by spaces.
 */
type Source = {
  /** An export is this program's if it has all these fields. The first match in `SOURCES` wins. */
  signature: string;
  /** The program's internal fields, which are dropped without a mention in the report. */
  bookkeeping?: string;
  /**
   * The field with the saved copy of the page. It isn't read, and the report lists it as ignored.
   */
  article?: string;
  /** Fields that mean something else in this program than their names usually do. */
  meanings?: Record<string, Field | "bookkeeping">;
  /** What the program writes in place of an empty list of tags. */
  noTag?: string;
  /** The program's default folder, which gives no tag. */
  inbox?: string;
  isDayFirst?: boolean;
  /** Whether the folders Unread, Archive and Starred stand for reading states. */
  hasStateFolders?: boolean;
};

const WALLABAG = {
  article: "content",
  isDayFirst: true,
  bookkeeping:
    "mimetype language readingtime domainname previewpicture httpstatus headers userid username " +
    "useremail uid hashedurl hashedgivenurl links",
};

const MEMOS = {
  bookkeeping:
    "name uid creator creatorid creatorname creatorusername displaytime displayts visibility " +
    "snippet property nodes",
};

const SOURCES: Record<string, Source> = {
  Pocket: { signature: "url timeadded", bookkeeping: "cursor" },
  Instapaper: { signature: "url selection folder", hasStateFolders: true },
  Raindrop: { signature: "url excerpt folder", bookkeeping: "cover" },
  Pinboard: { signature: "href description", bookkeeping: "meta hash" },
  "wallabag's CSV": { signature: "url content mimetype", ...WALLABAG },
  "wallabag's JSON": { signature: "url isarchived isstarred", ...WALLABAG },
  Omnivore: { signature: "url slug savedat", bookkeeping: "slug thumbnail" },
  "Readwise Reader": { signature: "url documenttags" },
  linkding: {
    signature: "url tagnames",
    bookkeeping: "faviconurl previewimageurl webarchivesnapshoturl",
  },
  // `text` is read as a note, because as a title it would lose its line breaks.
  "Karakeep's notes": {
    signature: "type text note archived",
    bookkeeping: "type",
    meanings: { text: "note", note: "remark", sourceurl: "remark" },
  },
  Karakeep: { signature: "type note archived", bookkeeping: "type" },
  Linkwarden: {
    signature: "url name collectionid",
    inbox: "Unorganized",
    bookkeeping:
      "type collectionid createdbyid preview image pdf readable monolith lastpreserved " +
      "indexversion aitagged icon iconweight color clientside importdate",
  },
  Readeck: {
    signature: "url ismarked",
    bookkeeping: "type",
    // `href` is the bookmark's own address in Readeck, and `state` says whether its page has loaded.
    meanings: { url: "url", href: "bookkeeping", state: "bookkeeping" },
  },
  Diigo: { signature: "url comments annotations createdat", noTag: "no_tag" },
  LinkAce: {
    signature: "url checkdisabled",
    bookkeeping: "userid icon thumbnail isprivate visibility checkdisabled",
    // `status` says whether the link still works.
    meanings: { lists: "lists", status: "bookkeeping" },
  },
  Anybox: {
    signature: "url isstarred dateadded",
    bookkeeping: "host datelastopened preferredbrowser haslinkimage",
    meanings: { collections: "lists" },
  },
  "Shiori, when it kept one date": {
    signature: "url hascontent modified",
    meanings: { modified: "createdAt" },
  },
  Hypothesis: { signature: "url quote body", meanings: { body: "remark" } },
  Memos: { signature: "content creator createtime", ...MEMOS },
  "Memos' earlier API": { signature: "content creatorid createdts", ...MEMOS },
  buku: { signature: "uri index title", bookkeeping: "index guid typecode type iconuri charset" },
  Firefox: { signature: "uri type", bookkeeping: "index guid typecode type iconuri charset" },
  Chrome: { signature: "url name type dateadded", bookkeeping: "type guid datelastused metainfo" },
  Tagger: { signature: "userid message", bookkeeping: "userid" },
};

/** The names of a sheet's columns or of an object's keys, and the field that each stands for. */
export type Columns = {
  names: string[];
  fields: (Field | "bookkeeping" | undefined)[];
  source: Source | undefined;
};

export const columnsOf = (names: string[]): Columns => {
  const normalized = names.map(normalizedName);
  const source = Object.values(SOURCES).find(({ signature }) =>
    signature.split(" ").every((name) => normalized.includes(name)),
  );
  const bookkeeping = source?.bookkeeping?.split(" ") ?? [];
  const meanings = new Map(Object.entries(source?.meanings ?? {}));
  const named = fieldsNamed(
    normalized.map((name) => (name === source?.article ? "" : name)),
    source !== undefined && source !== SOURCES.Tagger,
  );
  const fields = normalized.map(
    (name, n) =>
      meanings.get(name) ?? named[n] ?? (bookkeeping.includes(name) ? "bookkeeping" : undefined),
  );
  return { names, fields, source };
};
