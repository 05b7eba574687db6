import { bookmarkMessage, type Row } from "./row.ts";

// Sheets and JSON objects name their fields alike, so both are read through this table.
const NAMES = {
  message: ["message", "messages", "text", "content"],
  title: ["title", "description"],
  url: ["url", "href", "link"],
  note: ["note", "notes", "extended"],
  tags: ["tags", "tag", "labels", "keywords"],
  folder: ["folder"],
  createdAt: ["createdat", "created", "timeadded", "time", "date", "dateadded", "added"],
  updatedAt: ["updatedat", "updated"],
  id: ["id"],
  /** What the known formats have besides. Leaving it out needs no mention. */
  unused: [
    "userid",
    "status",
    "cursor",
    "excerpt",
    "cover",
    "highlights",
    "favorite",
    "meta",
    "hash",
    "shared",
    "toread",
    "",
  ],
};

export type Field = keyof typeof NAMES;
export type Fields = Partial<Record<Field, unknown>>;

const fieldsByName = new Map(
  // Object.entries forgets the type of the keys.
  Object.entries(NAMES).flatMap(([field, names]) => names.map((name) => [name, field as Field])),
);

/** In any letter case, and with any spaces and punctuation. */
export const fieldNamed = (name: string): Field | undefined =>
  fieldsByName.get(
    name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, ""),
  );

/** Says which field each name stands for. A second name for one field stands for none. */
export const fieldsNamed = (names: string[]): (Field | undefined)[] => {
  const fields = names.map(fieldNamed);
  const lowered = names.map((name) => name.trim().toLowerCase());
  // Pinboard calls the title `description`. Beside a real title, that is the note.
  if (lowered.includes("title") && lowered.includes("description")) {
    fields[lowered.indexOf("description")] = fields.includes("note") ? undefined : "note";
  }
  return fields.map((field, n) =>
    field === "unused" || fields.indexOf(field) === n ? field : undefined,
  );
};

const textOf = (value: unknown): string | undefined => {
  // Pinboard writes `false` for a missing title.
  if (value === undefined || value === null || value === false) return undefined;
  return typeof value === "string" ? value : JSON.stringify(value);
};

/** Raindrop's folders are paths, and its inbox is none of the user's choosing. */
const foldersIn = (path = ""): string[] => (path.trim() === "Unsorted" ? [] : path.split("/"));

/** `fields.tags` must be a list already, since each format has its own separator. */
export const rowFrom = (row: number, fields: Fields, ignored: string[]): Row => {
  const { message, tags = [] } = fields;
  const [title, url, note] = [fields.title, fields.url, fields.note].map(textOf);
  const isPlain = message !== undefined && !title && !url && !note;
  const heading = [title, textOf(message)].filter(Boolean);
  return {
    row,
    message: isPlain
      ? message
      : bookmarkMessage(heading[0], url, [heading[1], note].filter(Boolean).join("\n")),
    tags: Array.isArray(tags) ? [...tags, ...foldersIn(textOf(fields.folder))] : tags,
    createdAt: textOf(fields.createdAt),
    updatedAt: textOf(fields.updatedAt),
    id: textOf(fields.id),
    ignored,
  };
};
