import type { Importable } from "../imports.ts";
import type { List } from "../lists.ts";
import type { Names } from "../names.ts";
import type { Field, Resource, ResourceBase } from "../resource.ts";

/** A list in a generated file, to which each field may add entries. */
export type Slot = List & {
  /** Names the list in the instructions for adding the entries by hand. */
  description: string;
  entries: (field: Field) => string[];
};

/** One file of a resource. Biome lays its code out afterwards. */
export type Template = {
  path: (resource: ResourceBase) => string;
  /** Its code, without the imports. */
  text: (resource: Resource) => string;
  /** Everything that the file may need to import, given these fields. */
  importable: (resource: ResourceBase, fields: Field[]) => Importable;
};

/** The code of a slot's entries for these fields. */
export const filled = ({ entries, separator }: Slot, fields: Field[]): string =>
  fields
    .flatMap(entries)
    .map((entry) => entry + (separator ?? ","))
    .join("\n");

export const when = (condition: unknown, text: string): string => (condition ? text : "");

export const domainFile = ({ feature, file }: ResourceBase): string =>
  `src/domain/${feature}/${file}.ts`;

export const tablesFile = ({ feature }: Pick<ResourceBase, "feature">): string =>
  `src/infrastructure/postgres/${feature}/tables.ts`;

/** An import for each resource that these fields refer to, from the file that `fileOf` names. */
export const parentImports = (fields: Field[], fileOf: (parent: Names) => string): Importable =>
  Object.fromEntries(
    fields.flatMap(({ parent }) =>
      parent?.kind === "resource" ? [[fileOf(parent.names), [parent.table]]] : [],
    ),
  );
