import { snake } from "../names.ts";
import type { Resource } from "../resource.ts";
import { each, type Files, ifAny, ifOptional } from "./template.ts";

const schemas = ({ One, slice, code, fields }: Resource) => {
  const defaults = fields
    .filter(({ optional }) => optional)
    .map(({ name }) => `${name}: fields.${name}.default(null)`);
  return `
import { z } from "@hono/zod-openapi";
import { MAX_TEXT, type ${code.One}Fields, type Stored${code.One} } from "../../../domain/${slice}/entity.ts";
import { idSchema } from "../../../domain/id.ts";
import { instantSchema } from "../../../domain/instant.ts";
import { boundedTextSchema } from "../../../domain/text.ts";
import { timeSchema, uuidSchema } from "../../contract/schemas.ts";

type InputJson = {
  ${each(fields, (field) => `${field.name}${ifOptional(field, "?")}: ${field.type.json}${ifOptional(field, " | null")};`)}
};

type ItemJson = Required<InputJson> & { id: string; createdAt: string; updatedAt: string };

const fields = {
  ${each(fields, (field) => `${field.name}: ${field.type.input}${ifOptional(field, ".nullable()")},`)}
};

export const inputSchema: z.ZodType<${code.One}Fields, InputJson> = z
  .strictObject(${defaults.length > 0 ? `{ ...fields, ${defaults} }` : "fields"})
  .openapi("${One}Input");

export const patchSchema: z.ZodType<Partial<${code.One}Fields>, Partial<InputJson>> = z
  .strictObject(fields)
  .partial()
  .refine((patch) => Object.keys(patch).length > 0, "must have a field to change")
  .openapi("${One}Patch", { minProperties: 1 });

export const itemSchema: z.ZodType<ItemJson> = z
  .object({
    id: uuidSchema,
    ${each(fields, (field) => `${field.name}: ${field.type.output}${ifOptional(field, ".nullable()")},`)}
    createdAt: timeSchema,
    updatedAt: timeSchema,
  })
  .openapi("${One}");

export const itemJson = ({ id, value }: Stored${code.One}): ItemJson => ({ id, ...value });
`;
};

const grants = ({ slice, code }: Resource) => `
import type { ${code.One}Dependencies, ${code.One}Repository } from "../../../domain/${slice}/repository.ts";
import { type Bound, bindInTurn, type Grants } from "../../access/grants.ts";

type Granted = {
  read: { ${code.many}: Bound<${code.One}Repository, "get" | "list"> };
  write: { ${code.many}: Bound<${code.One}Repository> };
};

export const ${code.one}Grants: Grants<${code.One}Dependencies, Granted> = {
  read: ({ ${code.many}: { get, list } }, permit) => ({ ${code.many}: bindInTurn(permit, { get, list }) }),
  write: ({ ${code.many} }, permit) => ({ ${code.many}: bindInTurn(permit, ${code.many}) }),
};
`;

const errors = ({ One, noun, nouns, slice, code, notFound, refs }: Resource) => `
import type { ${code.One}Dependencies } from "../../../domain/${slice}/repository.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";

export const ${code.one}Errors: OwnErrorTable<${code.One}Dependencies> = {
  ${ifAny(
    refs,
    `Invalid${One}Reference: {
      status: 400,
      code: "invalid_reference",
      level: "info",
      title: "The ${noun} refers to something unknown",
      detail: ({ field }) => \`\${field}: must be the id of one of your own\`,
      extras: ({ field }) => ({ errors: [{ path: field, message: "must be the id of one of your own" }] }),
    },`,
  )}
  ${notFound}: {
    status: 404,
    code: "${snake(notFound)}",
    level: "info",
    title: "No such ${noun}",
    detail: "None of your ${nouns} has this id.",
  },
};
`;

export const apiFiles = (resource: Resource): Files => ({
  [`src/api/routes/${resource.slice}/schemas.ts`]: schemas(resource),
  [`src/api/routes/${resource.slice}/grants.ts`]: grants(resource),
  [`src/api/routes/${resource.slice}/errors.ts`]: errors(resource),
});
