import type { FieldType } from "./field-types.ts";
import type { Names } from "./names.ts";

/** Who can see a resource's items. */
export const AUDIENCES = ["owner", "users", "anyone"] as const;
type Audience = (typeof AUDIENCES)[number];

/** What a reference names. */
export type Parent = {
  kind: "resource" | "self" | "user";
  names: Names;
  /** Whether any caller may refer to it, and not only its owner. */
  isShared: boolean;
  /** Its Drizzle table in the code, and the fields of that table's key. */
  table: string;
  key: string[];
};

export type Field = {
  name: string;
  column: string;
  type: FieldType;
  optional: boolean;
  /** Whether it is unique by itself. */
  unique: boolean;
  /** Whether it is in a unique key, alone or with others. */
  isInKey: boolean;
  /** Source code, and the text that it was given as. */
  default?: { code: string; text: string };
  parent?: Parent;
};

/** What the code for a field depends on in its resource. */
export type Home = Names & {
  /** What identifiers are made from. It differs where the name is taken in the code. */
  code: Names;
  /** Whether others than its owner can see an item. */
  isShared: boolean;
};

export type Resource = Home & {
  visibleTo: Audience;
  fields: Field[];
  /** The sets of fields that are unique together, for each owner. */
  uniqueSets: Field[][];
  /** The kind of failure for an unknown id. */
  notFound: string;
  /** Whether its routes take `?group=`. */
  takesGroup: boolean;
};

/** The field that says whose an item is. */
export const ownerFieldOf = ({ isShared }: Home): string => (isShared ? "authorId" : "userId");

const LIST_PARAMETERS = ["order", "count"];

export const isFilter = ({ name, type, isInKey }: Field): boolean =>
  (isInKey || !!type.isFilter) && !LIST_PARAMETERS.includes(name);

/** Nobody's item should go because someone else's does, unless it can't do without that. */
export const isCleared = ({ optional, parent }: Pick<Field, "optional" | "parent">): boolean =>
  optional && !!parent?.isShared;
