import { z } from "@hono/zod-openapi";
import type { AsyncResult } from "#kit/domain";
import { type Bound, bindLimited, contracts, implement, json, type OwnErrorTable } from "#kit/http";
import type { Grants, Routes } from "../../src/api/permit.ts";
import { errorTable } from "../../src/api/services.ts";
import type { LoginRepository } from "../../src/domain/accounts/login.ts";

// The mistakes that are easiest to make in a route. Each gets one error, at the line to mend.

type NoteJson = { id: string; title: string; words: string[]; stars: number };

const noteSchema: z.ZodType<NoteJson> = z.object({
  id: z.string(),
  title: z.string(),
  words: z.array(z.string()),
  stars: z.int(),
});

const route = { path: "/v1/notes", summary: "", access: "write" } as const;
const routes = contracts(
  { name: "Notes", description: "" },
  {
    createNote: { ...route, method: "post", responses: { 201: json("", noteSchema) } },
    deleteNotes: { ...route, method: "delete", responses: { 204: { description: "" } } },
  },
);
type NoteRoutes = Routes<typeof routes>;

declare const note: NoteJson;
const { stars, ...starless } = note;
const misfit = { ...note, stars: "five" };
const grants: Grants<{ write: object }> = { write: () => ({}) };

export const missingField: NoteRoutes = implement(routes, grants, {
  async createNote(c) {
    // refused: Property 'stars' is missing
    return c.json(starless, 201);
  },
  deleteNotes: (c) => c.body(null, 204),
});

export const misspeltField: NoteRoutes = implement(routes, grants, {
  async createNote(c) {
    // refused: 'starz' does not exist
    return c.json({ ...starless, starz: stars }, 201);
  },
  deleteNotes: (c) => c.body(null, 204),
});

export const wrongField: NoteRoutes = implement(routes, grants, {
  async createNote(c) {
    // refused: Types of property 'stars' are incompatible
    return c.json(misfit, 201);
  },
  deleteNotes: (c) => c.body(null, 204),
});

export const wrongFieldInPlace: NoteRoutes = implement(routes, grants, {
  async createNote(c) {
    // refused: 'string' is not assignable to type 'number | Field<"stars">'
    return c.json({ ...note, stars: "five" }, 201);
  },
  deleteNotes: (c) => c.body(null, 204),
});

export const wrongStatus: NoteRoutes = implement(routes, grants, {
  async createNote(c) {
    // refused: '200' is not assignable to parameter of type '201'
    return c.json(note, 200);
  },
  async deleteNotes(c) {
    // refused: '200' is not assignable to parameter of type '204'
    return c.body(null, 200);
  },
});

// refused: Property 'deleteNotes' is missing
export const missingHandler: NoteRoutes = implement(routes, grants, {
  createNote: (c) => c.json(note, 201),
});

const readGrants: Grants<{ read: object }> = { read: () => ({}) };

// refused: Property 'write' is missing
export const missingGrant: NoteRoutes = implement(routes, readGrants, {
  createNote: (c) => c.json(note, 201),
  deleteNotes: (c) => c.body(null, 204),
});

export const wrongOwner: Grants<{ read: { logins: Bound<LoginRepository, "list"> } }> = {
  // refused: Type 'OwnerId' is not assignable to type 'string & { readonly __brand: "UserId"
  read: ({ logins: { list } }, permit) => ({ logins: bindLimited(permit, { list }) }),
};

type Notes = { get: () => AsyncResult<string, { kind: "NoteNotFound" }> };

// refused: Property 'NoteNotFound' is missing
export const missingOwnRow: OwnErrorTable<{ notes: Notes }> = {};

const { LastAdmin: _, ...otherRows } = errorTable;

// refused: Property 'LastAdmin' is missing
export const missingRow: typeof errorTable = { ...otherRows };
