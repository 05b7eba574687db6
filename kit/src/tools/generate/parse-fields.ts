import { MAX_SQL_NAME } from "../../postgres/keys.ts";
import { FatalError } from "../../runtime/fatal-error.ts";
import {
  enumType,
  FIELD_TYPES,
  type FieldType,
  MAX_TEXT,
  MAX_TEXTS_IN_KEY,
  MAX_UNIQUE_TEXT,
  MIN_UNIQUE_TEXT,
  refType,
  textType,
} from "./field-types.ts";
import { checkName, namesOf, shortened, snake } from "./names.ts";
import { type Field, isCleared, ownerFieldOf, type Parent, type ResourceBase } from "./resource.ts";

/** Finds the resource that a reference names, or throws. */
export type FindParent = (name: string) => Parent;

export const TYPE_NAMES: string[] = [...Object.keys(FIELD_TYPES), "enum=A,B", "ref", "ref=NAME"];

const RESERVED: [reason: string, names: string[]][] = [
  ["every item has it", ["id", "createdAt", "updatedAt"]],
  ["it is a query parameter", ["limit", "cursor", "group"]],
  ["it is a system column of PostgreSQL", ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"]],
  ["JavaScript gives it a meaning", [...Object.getOwnPropertyNames(Object.prototype), "then"]],
  ["Drizzle's tables have it", ["getSQL", "enableRLS", "shouldOmitSQLParens"]],
];

const FLAGS = "(?::(?:optional|unique))*";
// A default may hold colons, as a time does.
const FIELD = new RegExp(
  `^([^:]*):([^:=]+)(?:=([^:]*))?(${FLAGS}(?::max=[^:]*)?${FLAGS})(?::default=(.*?))?(${FLAGS})$`,
  "s",
);

const refusal = (text: string, reason: string) => new FatalError(`The field "${text}" ${reason}.`);

const listIn = (text: string): string[] => text.split(",").map((one) => one.trim());

const parentFor = (name: string, resource: ResourceBase, findParent: FindParent): Parent => {
  checkName("resource", name);
  const names = namesOf(name);
  if (names.table === resource.table) {
    const key = resource.isShared ? ["id"] : ["userId", "id"];
    return { kind: "self", names: resource, isShared: resource.isShared, table: "table", key };
  }
  if (names.table !== "users") return findParent(name);
  // The key points at `owners`, which has a row for each user. A project's tests take any table
  // with a key to `users` for a way into the account, which a recovery must deal with.
  return { kind: "user", names: namesOf("user"), isShared: true, table: "owners", key: ["userId"] };
};

const typeOfRef = (parent: Parent, optional: boolean): FieldType => {
  const { kind, names, isShared, table } = parent;
  const whose = isShared ? "any" : "your own";
  const fate = isCleared({ optional, parent }) ? "clears this field" : "deletes this too";
  const examples = {
    self: "null",
    user: "(await owner.signUpAnother()).id",
    resource: `(await ${table}.create(owner)).id`,
  };
  return refType(
    names.One,
    `the id of ${whose} ${names.noun}; deleting that ${fate}`,
    examples[kind],
  );
};

const referenceOf = (name: string, parent: Parent, optional: boolean) => ({
  name: `${name}Id`,
  // A resource's name may be too long for a column.
  column: shortened(`${snake(name)}_id`),
  type: typeOfRef(parent, optional),
  parent,
});

const typeOf = (
  text: string,
  resource: ResourceBase,
  name: string,
  typeName: string,
  argument?: string,
) => {
  if (typeName === "enum") {
    const values = listIn(argument ?? "");
    const isWord = (value: string) => /^[\p{L}\p{M}\p{N}_. -]+$/u.test(value);
    if (values.length < 2 || !values.every(isWord) || new Set(values).size < values.length) {
      throw refusal(text, "needs two or more different words, as in status:enum=draft,published");
    }
    return enumType(resource.code.One, name, values);
  }
  const type = Object.hasOwn(FIELD_TYPES, typeName) && FIELD_TYPES[typeName];
  if (!type)
    throw refusal(text, `has the unknown type "${typeName}". Use ${TYPE_NAMES.join(", ")}`);
  if (argument === undefined) return type;
  throw refusal(text, `has a value after its type. A default is ${name}:${typeName}:default=VALUE`);
};

const lengthOf = (text: string, max: string, isInKey: boolean): number => {
  const [least, most] = isInKey ? [MIN_UNIQUE_TEXT, MAX_UNIQUE_TEXT] : [1, MAX_TEXT];
  if (/^\d+$/.test(max) && Number(max) >= least && Number(max) <= most) return Number(max);
  throw refusal(
    text,
    `needs a :max from ${least} to ${most}${isInKey ? ", since it is unique" : ""}`,
  );
};

const defaultOf = (text: string, { type, unique }: Field, value: string): Field["default"] => {
  if (!type.parse) throw refusal(text, "is a reference, which can have no default");
  if (unique) throw refusal(text, "is unique, so its default could be used only once");
  const { data: code, error } = type.parse.safeParse(value);
  if (code === undefined)
    throw refusal(text, `has a wrong default: it ${error?.issues[0]?.message}`);
  return { code, text: value };
};

const parseField = (
  text: string,
  resource: ResourceBase,
  keyed: string[],
  findParent: FindParent,
): Field => {
  const [, name, typeName, argument, before = "", value, after = ""] = FIELD.exec(text) ?? [];
  if (name === undefined || typeName === undefined) {
    throw refusal(
      text,
      "must be name:type, and then any of :optional, :unique, :max=N and :default=VALUE",
    );
  }
  checkName("field", name);
  const [optional, unique] = [/optional/.test(before + after), /unique/.test(before + after)];
  const isRef = typeName === "ref";
  const isInKey = unique || keyed.includes(name) || (isRef && keyed.includes(`${name}Id`));
  const field: Field = {
    ...(isRef
      ? referenceOf(name, parentFor(argument ?? name, resource, findParent), optional)
      : { name, column: snake(name), type: typeOf(text, resource, name, typeName, argument) }),
    optional,
    unique,
    isInKey,
  };

  if (field.parent?.kind === "self" && !optional) {
    throw refusal(text, `needs :optional, since the first ${resource.noun} has none to refer to`);
  }
  if (isInKey && typeName === "texts") throw refusal(text, "is a list, which can't be unique");
  if (isInKey && typeName === "text") field.type = textType(MAX_UNIQUE_TEXT);
  const max = /:max=([^:]*)/.exec(before)?.[1];
  if (max !== undefined) {
    if (typeName !== "text") throw refusal(text, "has :max, which only a text takes");
    field.type = textType(lengthOf(text, max, isInKey));
  }
  if (unique && resource.isShared && field.type.hasFewValues) {
    throw refusal(text, `has too few values to be unique among all users. Try --unique ${name}`);
  }
  return value === undefined ? field : { ...field, default: defaultOf(text, field, value) };
};

const checkField = (
  { name, column }: Field,
  resource: ResourceBase,
  earlier: Pick<Field, "name" | "column">[],
) => {
  const [reason] = RESERVED.find(([, names]) => names.some((one) => snake(one) === column)) ?? [];
  if (reason) throw new FatalError(`The field name "${name}" is reserved: ${reason}.`);
  if (column === snake(ownerFieldOf(resource))) {
    throw new FatalError(
      `The field name "${name}" is reserved: it says whose an item is. ` +
        "A reference may have another name, as in reviewer:ref=user.",
    );
  }
  if (column.length > MAX_SQL_NAME) {
    throw new FatalError(`The column "${column}" is longer than ${MAX_SQL_NAME} bytes.`);
  }
  const twin = earlier.find((other) => other.column === column || other.name === name);
  if (twin?.name === name) throw new FatalError(`There already is a field "${name}".`);
  if (twin) {
    throw new FatalError(
      `The fields "${twin.name}" and "${name}" are both the column "${column}".`,
    );
  }
};

const uniqueSetOf = (list: string, fields: Field[]): Field[] => {
  const set = listIn(list).map((wanted) => {
    const field = fields.find(
      ({ name, parent }) => name === wanted || (parent && name === `${wanted}Id`),
    );
    if (field) return field;
    throw new FatalError(`--unique ${list} names "${wanted}", which is none of the fields.`);
  });
  if (new Set(set).size < set.length) throw new FatalError(`--unique ${list} names a field twice.`);
  if (set.filter(({ type }) => type.input.startsWith("boundedText")).length > MAX_TEXTS_IN_KEY) {
    throw new FatalError(`--unique ${list} may have at most ${MAX_TEXTS_IN_KEY} texts.`);
  }
  return set;
};

type Given = { fields: string[]; unique?: string[]; existing?: Pick<Field, "name" | "column">[] };

/** Reads the fields of a command line, and the sets of them that `--unique` names. */
export const parseFields = (
  { fields: texts, unique = [], existing = [] }: Given,
  resource: ResourceBase,
  findParent: FindParent,
): { fields: Field[]; uniqueSets: Field[][] } => {
  if (texts.length === 0)
    throw new FatalError(`"${resource.one}" needs a field, such as title:text.`);
  const fields = texts.map((text) =>
    parseField(text, resource, unique.flatMap(listIn), findParent),
  );
  for (const [n, field] of fields.entries()) {
    checkField(field, resource, [...existing, ...fields.slice(0, n)]);
  }
  const sets = unique.map((list) => uniqueSetOf(list, fields));
  const byNames = new Map(sets.map((set) => [set.map(({ name }) => name).join(), set]));
  return { fields, uniqueSets: [...byNames.values()] };
};
