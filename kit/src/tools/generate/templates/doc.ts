import { capital, snake } from "../names.ts";
import { type Field, isFilter, type Resource, type ResourceBase } from "../resource.ts";
import { when } from "./template.ts";

export const docFile = ({ feature }: ResourceBase): string => `docs/${feature}.md`;

const ifLeftOut = ({ optional, default: given }: Field) =>
  given ? `\`${given.text.replace(/[|\n]/g, " ") || given.code}\`` : optional ? "`null`" : "a 400";

export const docRowOf = (field: Field): string => {
  const holds =
    field.type.doc + when(field.unique, "; unique") + when(field.optional, "; or `null`");
  return `| \`${field.name}\` | ${holds} | ${ifLeftOut(field)} | ${when(isFilter(field), "yes")} |\n`;
};

export const DOC_TABLE = "| Field | Holds | If left out | Filter |\n|---|---|---|---|\n";

const whoSees = ({ nouns, visibleTo }: Resource) =>
  visibleTo === "owner"
    ? `Each user has their own ${nouns}.`
    : `${visibleTo === "users" ? "Any user" : "Anyone, also without a token,"} can read all ${nouns}. Only its author can change or delete one.`;

const uniqueSentence = (set: Field[]) =>
  `\nEach user can have only one with the same ${set.map(({ name }) => `\`${name}\``).join(" and ")}.\n`;

export const docOf = (resource: Resource): string => {
  const { nouns, feature, notFound, isShared, fields, uniqueSets } = resource;
  return `# ${capital(nouns)}

${whoSees(resource)} They are in backups, and go when the account does.${when(resource.takesGroup, "\nWith `?group=`, each route works on a group's instead.")}

| Route | Does |
|---|---|
| \`POST /v1/${feature}\` | stores one (201) |
| \`GET /v1/${feature}\` | gives a page; takes ${when(isShared, "`authorId`, ")}the filters below, \`order\` (\`oldest\` or \`newest\`), \`count=true\`, \`limit\` and \`cursor\` |
| \`GET /v1/${feature}/{id}\` | reads one |
| \`PATCH /v1/${feature}/{id}\` | changes the given fields, at least one |
| \`DELETE /v1/${feature}/{id}\` | deletes one (204) |

## Fields

An item has \`id\`, ${when(isShared, "`authorId`, ")}\`createdAt\`, \`updatedAt\` and these:

${DOC_TABLE}${fields.map(docRowOf).join("")}${uniqueSets.map(uniqueSentence).join("")}
## Errors

| Status | Code | When |
|---|---|---|
| 400 | \`invalid_request\` | a field is missing, unknown or out of range |
| 400 | \`invalid_reference\` | a field that is an id names nothing that you can see |
${when(isShared, "| 403 | `not_author` | you try to change or delete someone else's |\n")}| 404 | \`${snake(notFound)}\` | the id is unknown${when(!isShared, ", or another user's")} |
| 409 | \`already_taken\` | a value that must be unique is taken |
`;
};
