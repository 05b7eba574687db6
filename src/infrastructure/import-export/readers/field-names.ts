// For each field, the normalized names that stand for it in a sheet's header or as JSON keys.
const NAMES = {
  message: "message messages text content",
  title: "title description",
  url: "url href link",
  note: "note notes extended",
  tags: "tags tag labels keywords",
  folder: "folder",
  createdAt: "createdat created timeadded time date dateadded added",
  updatedAt: "updatedat updated",
  id: "id",
};

/** These names count only if none of those above stands for the field. */
const FALLBACK_NAMES = {
  title: "name",
  url: "uri address originalurl sourceurl",
  tags: "tagnames documenttags",
  folder: "collection",
  createdAt:
    "timestamp savedat saved savedon saveddate datesaved creationdate creationtime createddate " +
    "datecreated createdon createdtime addedat addedon adddate addeddate datetime bookmarkedat " +
    "createtime createdts",
  updatedAt:
    "datemodified modified modifiedat lastmodified lastupdated dateupdated updatetime updatedts",
};

/** A bookmark's further fields. Several columns may stand for the same one. */
const EXTRA_NAMES = {
  remark:
    "description note notes extended excerpt selection summary comment comments highlights " +
    "highlight annotations quote desc",
  state: "status state location rowstatus",
  unread: "unread toread isunread readlater",
  archived: "archived isarchived archive",
  favorite: "favorite favourite favorited favourited isfavorite starred isstarred ismarked pinned",
};

/** `lists` is in no table, because many programs put only ids there. A known source can map it. */
export type Field = keyof typeof NAMES | keyof typeof EXTRA_NAMES | "lists";

const byName = (table: Partial<Record<Field, string>>): Map<string, Field> =>
  new Map(
    Object.entries(table).flatMap(([field, names]) =>
      // Object.entries forgets the type of the keys.
      names.split(" ").map((name) => [name, field as Field]),
    ),
  );

const primary = byName(NAMES);
const fallback = byName(FALLBACK_NAMES);
const extra = byName(EXTRA_NAMES);

/** Drops letter case, spaces and punctuation, so that `Created At` equals `created_at`. */
export const normalizedName = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/** Whether a JSON object with this key is an item, and so not a folder, whatever else it holds. */
export const isItemKey = (name: string): boolean =>
  /^(message|url)$/.test(primary.get(normalizedName(name)) ?? "") || name === "uri";

/** The field that each normalized name stands for, or undefined for a name that isn't read. */
export const fieldsNamed = (names: string[], isKnownSource: boolean): (Field | undefined)[] => {
  const named = names.map((name) => primary.get(name));
  const isText = named.includes("message") && !named.includes("url") && !named.includes("title");
  const hasLink =
    named.includes("url") || (!isText && names.some((n) => fallback.get(n) === "url"));
  // Pinboard calls the title `description`. Beside a real title, that is the note.
  const hasName = hasLink && names.includes("name") && !names.includes("href");
  if (names.includes("description") && (names.includes("title") || hasName)) {
    named[names.indexOf("description")] = named.includes("note") ? undefined : "note";
  }
  // Of several names for one field, the first counts.
  const fields = named.map((field, n) => (named.indexOf(field) === n ? field : undefined));
  for (const [n, name] of names.entries()) {
    const field = fallback.get(name);
    // Without a link, columns such as `address` and `name` mean something else.
    const isOutOfPlace = !hasLink && (field === "url" || field === "title");
    if (field && !isOutOfPlace && !fields.includes(field)) fields[n] = field;
    else if (hasLink || isKnownSource) fields[n] ??= extra.get(name);
  }
  return fields;
};
