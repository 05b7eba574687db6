import { bodyOf } from "../../support/service.ts";

export const ask = (client, query, variables?) =>
  bodyOf(client.send("POST", "/graphql", { json: { query, variables } }));

export const times = (length, make) => Array.from({ length }, (_, n) => make(n));
