import { type Field, fieldsNamed, plainName } from "./field-names.ts";

/** What is known of a program's export, in plain names. */
type Source = {
  /** The fields that give it away. */
  marks: string;
  /** What the program fills in for itself. Leaving it out needs no mention. */
  bookkeeping?: string;
  /** The copy of the page, which is left out and named. */
  article?: string;
  meanings?: Record<string, Field | "bookkeeping">;
  /** What it writes in place of an empty list of tags. */
  noTag?: string;
  /** The folder for what its user has put in none. */
  inbox?: string;
  isDayFirst?: boolean;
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
  Pocket: { marks: "url timeadded", bookkeeping: "cursor" },
  Instapaper: { marks: "url selection folder", hasStateFolders: true },
  Raindrop: { marks: "url excerpt folder", bookkeeping: "cover" },
  Pinboard: { marks: "href description", bookkeeping: "meta hash" },
  "wallabag's CSV": { marks: "url content mimetype", ...WALLABAG },
  "wallabag's JSON": { marks: "url isarchived isstarred", ...WALLABAG },
  Omnivore: { marks: "url slug savedat", bookkeeping: "slug thumbnail" },
  "Readwise Reader": { marks: "url documenttags" },
  linkding: {
    marks: "url tagnames",
    bookkeeping: "faviconurl previewimageurl webarchivesnapshoturl",
  },
  // The text of a note keeps its lines, as a title would not.
  "Karakeep's notes": {
    marks: "type text note archived",
    bookkeeping: "type",
    meanings: { text: "note", note: "remark", sourceurl: "remark" },
  },
  Karakeep: { marks: "type note archived", bookkeeping: "type" },
  Linkwarden: {
    marks: "url name collectionid",
    inbox: "Unorganized",
    bookkeeping:
      "type collectionid createdbyid preview image pdf readable monolith lastpreserved " +
      "indexversion aitagged icon iconweight color clientside importdate",
  },
  Readeck: {
    marks: "url ismarked",
    bookkeeping: "type",
    // `href` is the bookmark's own address in Readeck, and `state` says whether its page has loaded.
    meanings: { url: "url", href: "bookkeeping", state: "bookkeeping" },
  },
  Diigo: { marks: "url comments annotations createdat", noTag: "no_tag" },
  LinkAce: {
    marks: "url checkdisabled",
    bookkeeping: "userid icon thumbnail isprivate visibility checkdisabled",
    // `status` says whether the link still works.
    meanings: { lists: "lists", status: "bookkeeping" },
  },
  Anybox: {
    marks: "url isstarred dateadded",
    bookkeeping: "host datelastopened preferredbrowser haslinkimage",
    meanings: { collections: "lists" },
  },
  "Shiori, when it kept one date": {
    marks: "url hascontent modified",
    meanings: { modified: "createdAt" },
  },
  Hypothesis: { marks: "url quote body", meanings: { body: "remark" } },
  Memos: { marks: "content creator createtime", ...MEMOS },
  "Memos' earlier API": { marks: "content creatorid createdts", ...MEMOS },
  buku: { marks: "uri index title", bookkeeping: "index guid typecode type iconuri charset" },
  Firefox: { marks: "uri type", bookkeeping: "index guid typecode type iconuri charset" },
  Chrome: { marks: "url name type dateadded", bookkeeping: "type guid datelastused metainfo" },
  Tagger: { marks: "userid message", bookkeeping: "userid" },
};

/** How to read the values that stand under a list of names. */
export type Columns = {
  names: string[];
  fields: (Field | "bookkeeping" | undefined)[];
  source: Source | undefined;
};

export const columnsOf = (names: string[]): Columns => {
  const plain = names.map(plainName);
  const source = Object.values(SOURCES).find(({ marks }) =>
    marks.split(" ").every((mark) => plain.includes(mark)),
  );
  const bookkeeping = source?.bookkeeping?.split(" ") ?? [];
  const meanings = new Map(Object.entries(source?.meanings ?? {}));
  const named = fieldsNamed(
    plain.map((name) => (name === source?.article ? "" : name)),
    source !== undefined && source !== SOURCES.Tagger,
  );
  const fields = plain.map(
    (name, n) =>
      meanings.get(name) ?? named[n] ?? (bookkeeping.includes(name) ? "bookkeeping" : undefined),
  );
  return { names, fields, source };
};
