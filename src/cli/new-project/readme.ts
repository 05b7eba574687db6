import type { Identity } from "./identity.ts";

export const readmeFor = ({ name, title }: Identity, features: string[]): string => `# ${title}

A REST service in TypeScript, with accounts, tokens, PostgreSQL, backups and OpenAPI.

With Node.js 20.19 or later, and nothing else (PostgreSQL comes from npm):

\`\`\`sh
npm install
npm run generate -- resource note title:text done:bool    # your first resource
npm start    # serves http://localhost:8080; Swagger UI is at /docs
npm test
\`\`\`

Then, in another terminal:

\`\`\`sh
API=http://localhost:8080
ME='{"username": "demo", "password": "correct horse"}'
curl $API/register --json "$ME"
TOKEN=$(curl -s $API/login --json "$ME" | tr -d '"')

curl $API/v1/notes -H "Authorization: Bearer $TOKEN" --json '{"title": "Start", "done": true}'
curl $API/v1/notes -H "Authorization: Bearer $TOKEN"
\`\`\`

The data is in \`./.${name}\` and the signing key in \`./.jwk\`. To use a PostgreSQL server of your own,
set \`DATABASE_URL\`.

| Page | Topic |
|---|---|
| [docs/extending.md](docs/extending.md) | Adding resources and features |
| [docs/api.md](docs/api.md) | Pages, limits and errors |
| [docs/accounts.md](docs/accounts.md) | Logins, tokens and admins |
| [docs/database-address.md](docs/database-address.md) | PostgreSQL URLs and TLS |
| [docs/command.md](docs/command.md) | The command, signals and pipes |
| [docs/configuration.md](docs/configuration.md) | Every setting |
| [docs/database.md](docs/database.md) | Embedded and external PostgreSQL, migrations |
| [docs/operations.md](docs/operations.md) | Health, metrics and backups |
| [docs/development.md](docs/development.md) | Scripts and tests |
${features.map((page) => `| [docs/${page}.md](docs/${page}.md) | The feature \`${page}\` |\n`).join("")}\
| [ARCHITECTURE.md](ARCHITECTURE.md) | How the code is laid out, and why |
`;
