// Sheets and JSON objects name their fields alike, so both are read through these tables.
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

/** These count only where no name above stands for the field. */
const SECOND_NAMES = {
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

/** What a bookmark has besides, in any number of fields. */
const EXTRA_NAMES = {
  remark:
    "description note notes extended excerpt selection summary comment comments highlights " +
    "highlight annotations quote desc",
  state: "status state location rowstatus",
  unread: "unread toread isunread readlater",
  archived: "archived isarchived archive",
  favorite: "favorite favourite favorited favourited isfavorite starred isstarred ismarked pinned",
};

/** No name alone stands for `lists`, because many programs put only the lists' ids there. */
export type Field = keyof typeof NAMES | keyof typeof EXTRA_NAMES | "lists";

const byName = (table: Partial<Record<Field, string>>): Map<string, Field> =>
  new Map(
    Object.entries(table).flatMap(([field, names]) =>
      // Object.entries forgets the type of the keys.
      names.split(" ").map((name) => [name, field as Field]),
    ),
  );

const [first, second, extra] = [byName(NAMES), byName(SECOND_NAMES), byName(EXTRA_NAMES)];

/** Names count in any letter case, and with any spaces and punctuation. */
export const plainName = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, "");

/** Whether a field of this name makes its object an item, whatever else that holds. */
export const marksItem = (name: string): boolean =>
  /^(message|url)$/.test(first.get(plainName(name)) ?? "") || name === "uri";

/** Says which field each plain name stands for. */
export const fieldsNamed = (names: string[], isKnownSource: boolean): (Field | undefined)[] => {
  const named = names.map((name) => first.get(name));
  const isText = named.includes("message") && !named.includes("url") && !named.includes("title");
  const hasLink = named.includes("url") || (!isText && names.some((n) => second.get(n) === "url"));
  // Pinboard calls the title `description`. Beside a real title, that is the note.
  const hasName = hasLink && names.includes("name") && !names.includes("href");
  if (names.includes("description") && (names.includes("title") || hasName)) {
    named[names.indexOf("description")] = named.includes("note") ? undefined : "note";
  }
  const fields = named.map((field, n) => (named.indexOf(field) === n ? field : undefined));
  for (const [n, name] of names.entries()) {
    const field = second.get(name);
    const isOutOfPlace = field === "url" ? !hasLink : field === "title" && !hasLink;
    if (field && !isOutOfPlace && !fields.includes(field)) fields[n] = field;
    else if (hasLink || isKnownSource) fields[n] ??= extra.get(name);
  }
  return fields;
};
