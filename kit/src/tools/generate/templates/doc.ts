import { capital, snake } from "../names.ts";
import type { Resource } from "../resource.ts";
import { each, type Files, ifAny } from "./template.ts";

export const docFiles = ({ nouns, feature, notFound, fields, refs }: Resource): Files => ({
  [`docs/${feature}.md`]: `# ${capital(nouns)}

Each user has their own ${nouns}. They are in backups, and go when the account does.

| Route | Does |
|---|---|
| \`POST /v1/${feature}\` | stores one (201) |
| \`GET /v1/${feature}\` | gives a page, oldest first; takes ${refs.map(({ name }) => `\`${name}\`, `).join("")}\`limit\` and \`cursor\` |
| \`GET /v1/${feature}/{id}\` | reads one |
| \`PATCH /v1/${feature}/{id}\` | changes the given fields, at least one |
| \`DELETE /v1/${feature}/{id}\` | deletes one (204) |

## Fields

An item has \`id\`, \`createdAt\`, \`updatedAt\` and these:

| Field | Holds | Required |
|---|---|---|
${each(fields, ({ name, type, optional }) => `| \`${name}\` | ${type.doc} | ${optional ? "no; `null` clears it" : "yes"} |`)}

## Errors

| Status | Code | When |
|---|---|---|
| 400 | \`invalid_request\` | a field is missing, unknown or out of range |
${ifAny(refs, "| 400 | `invalid_reference` | a field's id names nothing of yours |\n")}| 404 | \`${snake(notFound)}\` | the id is unknown, or another user's |
`,
});
