import type { FieldType } from "./field-types.ts";
import type { Names } from "./names.ts";

/** Who can see a resource's items. */
export const AUDIENCES = ["owner", "users", "anyone"] as const;
type Audience = (typeof AUDIENCES)[number];

/** The target of a reference field: another resource, the same one, or a user. */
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
  /** The default as source code, and as it was typed on the command line. */
  default?: { code: string; text: string };
  parent?: Parent;
};

/** The part of a resource that is known before its fields are parsed. */
export type ResourceBase = Names & {
  /** The names for identifiers. They differ from the resource's own if those are taken. */
  code: Names;
  /** Whether others than its owner can see an item. */
  isShared: boolean;
};

export type Resource = ResourceBase & {
  visibleTo: Audience;
  fields: Field[];
  /** The sets of fields that are unique together, for each owner. */
  uniqueSets: Field[][];
  /** The kind of failure for an unknown id. */
  notFound: string;
  /** Whether its routes take `?group=`. */
  takesGroup: boolean;
};

/** The name of the field that holds an item's owner. */
export const ownerFieldOf = ({ isShared }: ResourceBase): string =>
  isShared ? "authorId" : "userId";

const LIST_PARAMETERS = ["order", "count"];

export const isFilter = ({ name, type, isInKey }: Field): boolean =>
  (isInKey || !!type.isFilter) && !LIST_PARAMETERS.includes(name);

/**
 * Whether deleting the parent sets the reference to null, instead of deleting the item. That holds
 * for an optional reference to a shared parent, which someone else may delete.
 */
export const isCleared = ({ optional, parent }: Pick<Field, "optional" | "parent">): boolean =>
  optional && !!parent?.isShared;
