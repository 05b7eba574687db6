import { type Field, isFilter, type ResourceBase } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { filled, type Slot, type Template, when } from "./template.ts";

const inputOf = ({ name, type, optional, default: given }: Field) => {
  const fallback = given?.code ?? when(optional, "null");
  return `${name}: ${type.input}${when(optional, ".nullable()")}${when(fallback, `.default(${fallback})`)}`;
};

export const inputSlot: Slot = {
  description: "the object `fields`",
  opening: /^const fields\b[^=]*= \{/m,
  entries: (field) => [inputOf(field)],
};

export const filtersSlot: Slot = {
  description: "the object `filters`",
  opening: /^const filters\b[^=]*= \{/m,
  entries: (field) =>
    isFilter(field) ? [`${field.name}: ${field.type.filter ?? field.type.input}`] : [],
};

export const answerSlot: Slot = {
  description: "the object `answer`",
  opening: /^const answer\b[^=]*= \{/m,
  above: "createdAt",
  entries: ({ name, type, optional }) => [
    `${name}: ${type.output}${when(optional, ".nullable()")}`,
  ],
};

/** `stored` is the name of the function's parameter. */
export const jsonSlot = ({ code }: ResourceBase, stored = "stored"): Slot => ({
  description: `the object that ${code.one}Json gives`,
  opening: new RegExp(`^export const ${code.one}Json = \\(\\s*${stored}:[^;]*?=> \\(\\{`, "m"),
  above: "createdAt",
  entries: ({ name }) => [`${name}: ${stored}.${name}`],
});

// The input schema gets no name in OpenAPI, because in a named schema openapi-typescript treats
// each field with a default as required.
export const schemas: Template = {
  path: ({ feature }) => `src/api/routes/${feature}/schemas.ts`,
  importable: (resource, fields) => ({
    "@hono/zod-openapi": ["z"],
    "#kit/domain": [
      "boundedTextSchema",
      "dateSchema",
      "decimalSchema",
      "idSchema",
      "instantSchema",
    ],
    "#kit/http": [
      ...["booleanParameter", "listOf", "listQuery", "numberParameter", "patchOf"],
      ...["timeSchema", "uuidSchema", "type ListOf", "type ListQuery", "type PatchOf"],
    ],
    "src/api/routes/groups/scope.ts": ["group"],
    ...domainExports(resource, fields),
  }),
  text(resource) {
    const { One, code, isShared, takesGroup, fields } = resource;
    const filters = [
      when(isShared, 'authorId: idSchema<"User">(),'),
      when(takesGroup, "group,"),
      filled(filtersSlot, fields),
    ];
    return `
const fields = {
  ${filled(inputSlot, fields)}
} satisfies Record<keyof ${code.One}Fields, z.ZodType>;

const filters = { ${filters.join("")} };

// A field that isn't named here and below stays on the server.
const answer = {
  id: uuidSchema,${when(isShared, "\nauthorId: uuidSchema,")}
  ${filled(answerSlot, fields)}
  createdAt: timeSchema,
  updatedAt: timeSchema,
};

export const ${code.one}Json = (stored: ${code.One}): z.output<typeof item> => ({
  id: stored.id,${when(isShared, "\nauthorId: stored.authorId,")}
  ${filled(jsonSlot(resource), fields)}
  createdAt: stored.createdAt,
  updatedAt: stored.updatedAt,
});

export const input: z.ZodObject<typeof fields> = z.strictObject(fields);
export const patch: PatchOf<typeof fields> = patchOf(fields).openapi("${One}Patch");
export const query: ListQuery<typeof filters> = listQuery(filters);
export const item: z.ZodObject<typeof answer> = z.object(answer).openapi("${One}");
export const page: ListOf<typeof item> = listOf(item);
`;
  },
};
