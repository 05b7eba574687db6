import { MAX_TEXT } from "../field-types.ts";
import type { Resource } from "../resource.ts";
import { each, type Files, ifAny, ifOptional } from "./template.ts";

const entity = ({ One, noun, code, fields }: Resource) => `
import { type Id, newId, type WithId, type Instant, now } from "#kit/domain";

${ifAny(
  fields.filter(({ type }) => type.column === "text"),
  `/** The most characters in a text. */\nexport const MAX_TEXT = ${MAX_TEXT};`,
)}

export type ${code.One}Id = Id<"${One}">;

/** What the owner of the ${noun} chooses. */
export type ${code.One}Fields = {
  ${each(fields, (field) => `readonly ${field.name}: ${field.type.domain}${ifOptional(field, " | null")};`)}
};

export type ${code.One} = ${code.One}Fields & { readonly createdAt: Instant; readonly updatedAt: Instant };

export type Stored${code.One} = WithId<"${One}", ${code.One}>;

export const new${code.One} = (fields: ${code.One}Fields): Stored${code.One} => {
  const createdAt = now();
  return { id: newId(), value: { ...fields, createdAt, updatedAt: createdAt } };
};
`;

const repository = ({ One, nouns, code, notFound, refs }: Resource) => {
  const invalid = ifAny(refs, "| InvalidReference");
  return `
import { type Id, type IdRange, type AsyncResult, type StorageError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { ${code.One}Fields, ${code.One}Id, Stored${code.One} } from "./entity.ts";

type NotFound = { kind: "${notFound}" };

${ifAny(
  refs,
  `/** The field names nothing of the owner's. */
  export type InvalidReference = { kind: "Invalid${One}Reference"; field: keyof Filter };

  type Filter = { ${each(refs, ({ name, type }) => `${name}?: ${type.domain};`)} };`,
)}

/** Each function sees only the ${nouns} of its owner. */
export type ${code.One}Repository = {
  add: (owner: OwnerId, item: Stored${code.One}) => AsyncResult<void, StorageError ${invalid}>;
  get: (owner: OwnerId, id: ${code.One}Id) => AsyncResult<Stored${code.One}, StorageError | NotFound>;
  list: (owner: OwnerId, range: IdRange<"${One}">${ifAny(refs, ", filter: Filter")}) => AsyncResult<Stored${code.One}[], StorageError>;
  /** Changes the given fields, and \`updatedAt\`. */
  update: (owner: OwnerId, id: ${code.One}Id, patch: Partial<${code.One}Fields>) => AsyncResult<Stored${code.One}, StorageError | NotFound ${invalid}>;
  remove: (owner: OwnerId, id: ${code.One}Id) => AsyncResult<void, StorageError | NotFound>;
};
`;
};

export const domainFiles = (resource: Resource): Files => ({
  [`src/domain/${resource.feature}/entity.ts`]: entity(resource),
  [`src/domain/${resource.feature}/repository.ts`]: repository(resource),
});
