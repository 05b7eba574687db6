import { hc } from "hono/client";
import { type AppOf, bind, bindLimited, implement, limited, without } from "#kit/http";
import type { Grants, Routes } from "../../src/api/permit.ts";
import type { OwnerId } from "../../src/domain/accounts/owner.ts";
import { routeFor } from "../support/contracts.ts";

declare const count: (owner: OwnerId, word: string) => Promise<number>;

export const grants = {
  public: () => ({}),
  optional: ({ users: { get } }, { limit }) => ({ users: limited(limit, { get }) }),
  read: (_, permit) => ({ notes: bindLimited(permit, { count }) }),
  account: ({ logins: { list, remove } }, { caller, limit }) => ({
    logins: bind(caller.userId, limited(limit, { list, remove })),
  }),
} satisfies Grants;

implement(routeFor("read"), grants, {
  async route(c, granted, { caller }) {
    console.log(caller.userId, (await granted.notes.count("word")).toFixed());
    // refused: Property 'logins' does not exist
    console.log(granted.logins);
    // refused: Expected 1 arguments
    await granted.notes.count(caller.userId, "word");
    return c.body(null, 204);
  },
});

const optional = routeFor("optional");

const optionalRoutes: Routes<typeof optional> = implement(optional, grants, {
  async route(c, { users }, permit) {
    console.log(permit.caller?.userId, permit.limit);
    if (permit.caller) await users.get(permit.caller.userId);
    if (permit.caller) bindLimited(permit, { count });
    // refused: 'permit.caller' is possibly 'undefined'
    console.log(permit.caller.userId);
    return c.body(null, 204);
  },
});

// A handler knows its permit even if no grant names one.
const read = routeFor("read");

export const readRoutes: Routes<typeof read> = implement(
  read,
  { read: ({ users }) => ({ users }) } satisfies Grants,
  {
    async route(c, { users }, { caller }) {
      await users.get(caller.userId);
      return c.body(null, 204);
    },
  },
);

export const careless = {
  // refused: 'permit.caller' is possibly 'undefined'
  optional: (_, permit) => ({ id: permit.caller.userId }),
  // refused: 'reed' does not exist
  reed: () => ({}),
} satisfies Grants;

// refused: '"rout"' is not assignable to parameter of type '"route"'
without(optionalRoutes, "rout");

const { route } = routeFor("public");
const both = implement(
  { kept: { ...route, path: "/kept" }, dropped: { ...route, path: "/dropped" } } as const,
  grants,
  { kept: (c) => c.body(null, 204), dropped: (c) => c.body(null, 204) },
);
const fewer = without(both, "dropped");
hc<AppOf<typeof both>>("").dropped.$get();
hc<AppOf<typeof fewer>>("").kept.$get();
// refused: Property 'dropped' does not exist
hc<AppOf<typeof fewer>>("").dropped.$get();
