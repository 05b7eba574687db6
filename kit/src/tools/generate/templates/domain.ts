import { FatalError } from "../../../runtime/fatal-error.ts";
import { enumNames } from "../field-types.ts";
import type { Importable } from "../imports.ts";
import { type Field, ownerFieldOf, type Resource, type ResourceBase } from "../resource.ts";
import { identifiersIn } from "../source-text.ts";
import { domainFile, filled, type Slot, type Template, when } from "./template.ts";

export const fieldsSlot = ({ code }: ResourceBase): Slot => ({
  description: `the type ${code.One}Fields`,
  opening: new RegExp(`^export type ${code.One}Fields = [^;{]*\\{`, "m"),
  separator: ";",
  entries: ({ name, type, optional }) => [`${name}: ${type.domain}${when(optional, " | null")}`],
});

export const declarationsOf = (fields: Field[]): string =>
  fields.map(({ type }) => when(type.declarations, `${type.declarations}\n\n`)).join("");

/** What the other layers may import of the resource's domain. */
export const domainExports = (resource: ResourceBase, fields: Field[]): Importable => {
  const { One } = resource.code;
  const enums = fields
    .filter(({ type }) => type.declarations)
    .map(({ name }) => enumNames(One, name))
    .flatMap(([type, list]) => [`type ${type}`, list]);
  const types = ["", "Id", "Fields", "Repository"].map((end) => `type ${One}${end}`);
  return {
    [domainFile(resource)]: [...types, `new${One}`, ...enums],
    "src/domain/accounts/owner.ts": ["type OwnerId"],
    "src/domain/accounts/user.ts": ["type UserId"],
  };
};

const privateRepository = ({ nouns, code: { One } }: Resource) => `
/** Each function sees only the ${nouns} of its owner. */
export type ${One}Repository = {
  add: (owner: OwnerId, fields: ${One}Fields) => AsyncResult<${One}, WriteError>;
  get: (owner: OwnerId, id: ${One}Id) => Found;
  list: (owner: OwnerId, request: ListRequest<${One}>) => AsyncResult<Listed<${One}>, StorageError>;
  update: (owner: OwnerId, id: ${One}Id, changes: Changes) => Found<WriteError>;
  remove: (owner: OwnerId, id: ${One}Id) => Found;
};`;

const sharedRepository = ({
  noun,
  One: Name,
  code: { One },
}: Resource) => `type NotAuthor = { kind: "Not${Name}Author" };

/** Each ${noun} can be changed or removed only by its author. */
export type ${One}Repository = {
  add: (author: UserId, fields: ${One}Fields) => AsyncResult<${One}, WriteError>;
  get: (id: ${One}Id) => Found;
  list: (request: ListRequest<${One}>) => AsyncResult<Listed<${One}>, StorageError>;
  update: (author: UserId, id: ${One}Id, changes: Changes) => Found<NotAuthor | WriteError>;
  remove: (author: UserId, id: ${One}Id) => Found<NotAuthor>;
};`;

export const domain: Template = {
  path: domainFile,
  importable: (resource, fields) => ({
    "#kit/domain": [
      ...[
        "AsyncResult",
        "Id",
        "Instant",
        "Listed",
        "ListRequest",
        "Stamped",
        "StorageError",
        "WriteError",
      ].map((name) => `type ${name}`),
      "stamped",
    ],
    ...domainExports(resource, fields),
  }),
  text(resource) {
    const { One: Name, noun, code, isShared, notFound, fields } = resource;
    const { One } = code;
    const owner = ownerFieldOf(resource);
    const typedOwner = `${owner}: ${isShared ? "UserId" : "OwnerId"}`;
    return `
export type ${One}Id = Id<"${Name}">;

${declarationsOf(fields)}/** The fields that the ${noun}'s ${isShared ? "author" : "owner"} can set. */
export type ${One}Fields = {
  ${filled(fieldsSlot(resource), fields)}
};

export type ${One} = Stamped<"${Name}"> & ${One}Fields & { ${typedOwner} };

export const new${One} = (${typedOwner}, fields: ${One}Fields): ${One} => stamped({ ...fields, ${owner} });

type Changes = Partial<Omit<${One}, keyof Stamped | "${owner}">>;
type Found<Failure = never> = AsyncResult<${One}, { kind: "${notFound}" } | Failure | StorageError>;
${(isShared ? sharedRepository : privateRepository)(resource)}
`;
  },
};

/** Refuses an enum whose type or list would take a name that the domain's file or `source` uses. */
export const checkEnumNames = (resource: ResourceBase, fields: Field[], source: string): void => {
  const own = Object.values(domain.importable(resource, [])).flat().join();
  const taken = identifiersIn(`${own} ${source}`);
  for (const { name } of fields.filter(({ type }) => type.declarations)) {
    const names = enumNames(resource.code.One, name);
    const clash = names.find((one) => taken.includes(one));
    if (clash)
      throw new FatalError(`The enum "${name}" would be ${clash}, which is taken. Rename it.`);
    taken.push(...names);
  }
};
