import { snake } from "../names.ts";
import type { Resource } from "../resource.ts";
import { each, type Files, ifAny, ifOptional } from "./template.ts";

const schemas = ({ One, feature, code, fields }: Resource) => {
  const defaults = fields
    .filter(({ optional }) => optional)
    .map(({ name }) => `${name}: fields.${name}.default(null)`);
  return `
import { idSchema, instantSchema, boundedTextSchema } from "#kit/domain";
import { timeSchema, uuidSchema } from "#kit/http";
import { z } from "@hono/zod-openapi";
import { MAX_TEXT, type ${code.One}Fields, type Stored${code.One} } from "../../../domain/${feature}/entity.ts";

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

const grants = ({ feature, code }: Resource) => `
import { type Bound, bindLimited } from "#kit/http";
import type { ${code.One}Repository } from "../../../domain/${feature}/repository.ts";
import type { Grants } from "../../permit.ts";

type Granted = {
  read: { ${code.many}: Bound<${code.One}Repository, "get" | "list"> };
  write: { ${code.many}: Bound<${code.One}Repository> };
};

export const ${code.one}Grants: Grants<Granted> = {
  read: ({ ${code.many}: { get, list } }, permit) => ({ ${code.many}: bindLimited(permit, { get, list }) }),
  write: ({ ${code.many} }, permit) => ({ ${code.many}: bindLimited(permit, ${code.many}) }),
};
`;

const errors = ({ One, noun, nouns, feature, code, notFound, refs }: Resource) => `
import { type OwnErrorTable } from "#kit/http";
import type { ${code.One}Repository } from "../../../domain/${feature}/repository.ts";

export const ${code.one}Errors: OwnErrorTable<{ ${code.many}: ${code.One}Repository }> = {
  ${ifAny(
    refs,
    `Invalid${One}Reference: {
      status: 400,
      code: "invalid_reference",
      title: "The ${noun} refers to something unknown",
      detail: ({ field }) => \`\${field}: must be the id of one of your own\`,
      extras: ({ field }) => ({ errors: [{ path: field, message: "must be the id of one of your own" }] }),
    },`,
  )}
  ${notFound}: {
    status: 404,
    code: "${snake(notFound)}",
    title: "No such ${noun}",
    detail: "None of your ${nouns} has this id.",
  },
};
`;

export const apiFiles = (resource: Resource): Files => ({
  [`src/api/routes/${resource.feature}/schemas.ts`]: schemas(resource),
  [`src/api/routes/${resource.feature}/grants.ts`]: grants(resource),
  [`src/api/routes/${resource.feature}/errors.ts`]: errors(resource),
});
