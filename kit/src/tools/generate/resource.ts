import { FatalError } from "../../runtime/fatal-error.ts";
import { FIELD_TYPES, type FieldType, refType } from "./field-types.ts";
import { MAX_SQL_NAME, type Names, namesOf, type Parent, shortened, snake } from "./names.ts";

export type Field = { name: string; column: string; type: FieldType; optional: boolean };

export type Ref = Field & { parent: Names & Parent; foreignKey: string; index: string };

export type Resource = Names & {
  /** What identifiers are made from. It differs where the name is taken in the code. */
  code: Names;
  /** The kind of failure for an unknown id. */
  notFound: string;
  /** All of them, the refs too. */
  fields: Field[];
  refs: Ref[];
  hasGroups: boolean;
};

/** What a resource's meaning depends on in its project. */
export type Surroundings = {
  /** Whether its routes should take `?group=`. */
  hasGroups: boolean;
  taken: { "error kind": string[] };
  /** The generated resource of this name, if there is one. */
  parentOf: (names: Names) => Parent | undefined;
};

const MAX_NAME = 100;

const RESERVED: [reason: string, names: string[]][] = [
  ["every item has it", ["id", "createdAt", "updatedAt"]],
  ["it is the owner's column", ["userId"]],
  ["it is a query parameter", ["limit", "cursor", "group"]],
  ["it is a system column of PostgreSQL", ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"]],
  ["JavaScript gives it a meaning", [...Object.getOwnPropertyNames(Object.prototype), "then"]],
  ["Drizzle's tables have it", ["getSQL", "enableRLS", "shouldOmitSQLParens"]],
];

const checkName = (what: string, name: string): void => {
  if (/^[a-z][a-zA-Z\d]*$/.test(name) && name.length <= MAX_NAME) return;
  throw new FatalError(
    `The ${what} name "${name}" must be in camelCase, such as blogPost: ` +
      `at most ${MAX_NAME} ASCII letters and digits, the first a small letter.`,
  );
};

const parseField = (text: string, { table }: Names, workspace: Surroundings): Field | Ref => {
  const [name = "", typeName = "", ...flags] = text.split(":");
  checkName("field", name);
  const optional = flags.join(":") === "optional";
  if (!typeName || (flags.length > 0 && !optional)) {
    throw new FatalError(`The field "${text}" must be name:type or name:type:optional.`);
  }
  if (typeName !== "ref") {
    const type = Object.hasOwn(FIELD_TYPES, typeName) && FIELD_TYPES[typeName];
    if (type) return { name, column: snake(name), type, optional };
    const known = Object.keys(FIELD_TYPES).join(", ");
    throw new FatalError(`"${text}" has the unknown type "${typeName}". Use ${known} or ref.`);
  }
  const names = namesOf(name);
  const parent = workspace.parentOf(names);
  if (!parent) {
    throw new FatalError(
      `"${text}" must name another generated resource, in the singular. Generate "${name}" first.`,
    );
  }
  return {
    name: `${name}Id`,
    // A resource's name may be too long for a column.
    column: shortened(`${snake(name)}_id`),
    type: refType(names.One, names.noun),
    optional,
    parent: { ...names, ...parent },
    foreignKey: shortened(`${table}_${snake(name)}_fk`),
    index: shortened(`${table}_by_${snake(name)}`),
  };
};

const checkField = (field: Field, earlier: Field[]): void => {
  const { name, column } = field;
  const [reason] = RESERVED.find(([, names]) => names.some((one) => snake(one) === column)) ?? [];
  if (reason) throw new FatalError(`The field name "${name}" is reserved: ${reason}.`);
  if (column.length > MAX_SQL_NAME) {
    throw new FatalError(`The column "${column}" is longer than ${MAX_SQL_NAME} bytes.`);
  }
  const twin = earlier.find((other) => other.column === column || other.name === name);
  if (twin) {
    throw new FatalError(
      `The fields "${twin.name}" and "${name}" are both the column "${column}".`,
    );
  }
};

export const parseResource = (name: string, texts: string[], workspace: Surroundings): Resource => {
  checkName("resource", name);
  if (texts.length === 0) throw new FatalError(`"${name}" needs a field, such as title:text.`);
  const names = namesOf(name);
  const fields = texts.map((text) => parseField(text, names, workspace));
  for (const [n, field] of fields.entries()) checkField(field, fields.slice(0, n));
  const usual = `${names.One}NotFound`;
  const notFound = workspace.taken["error kind"].includes(usual) ? `NoSuch${names.One}` : usual;
  const refs = fields.filter((field) => "parent" in field);
  return { ...names, code: names, notFound, fields, refs, hasGroups: workspace.hasGroups };
};
