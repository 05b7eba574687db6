// Compares a generated resource in a new project with the Fastify peer.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { newId } from "#kit/domain";
import { type Address, withConnection } from "#kit/postgres";
import { project } from "../src/project.ts";
import { type Arena, startBaseline, startService, type User } from "./contenders.ts";
import type { Item } from "./data.ts";
import type { Request, Work } from "./load.ts";
import { type Race, runRaces } from "./race.ts";
import { number } from "./report.ts";
import { createDatabase, signUpUsers } from "./site.ts";
import { amongUsers, cycled, type Plan } from "./work.ts";

/** About how many notes can be deleted in a second. */
const DELETIONS = 3000;

/** Makes the project as its README says, which needs npm's registry or cache. */
const makeProject = (folder: string): string => {
  const root = join(folder, "notebook");
  const run = (cwd: string, command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd, stdio: ["ignore", "ignore", "inherit"] });
  run(folder, process.execPath, join(project.root, "dist/main.js"), "new", root);
  run(root, "npm", "install", "--prefer-offline", "--no-audit", "--loglevel=error");
  run(root, "npm", "run", "generate", "--", "resource", "note", "title:text", "done:bool");
  run(root, "npm", "run", "build");
  return root;
};

/** Stores `count` notes, and returns a request for each. */
const addNotes = (address: Address, users: User[], items: Item[], count: number): Promise<Work> =>
  withConnection(address, async (sql) => {
    const notes = Array.from({ length: count }, (_, n) => ({ id: newId(), ...cycled(users, n) }));
    await sql`
      insert into notes (user_id, id, title, done, created_at, updated_at)
      select *, false, now(), now() from unnest(
        ${notes.map(({ userId }) => userId)}::uuid[], ${notes.map(({ id }) => id)}::uuid[],
        ${notes.map((_, n) => cycled(items, n).message)}::text[])`;
    await sql`analyze notes`;
    return notes.map(({ id, headers }) => ({ path: `/v1/notes/${id}`, headers }));
  });

const noteRaces = async (address: Address, users: User[], items: Item[]): Promise<Race[]> => {
  const all = await addNotes(address, users, items, items.length);
  const some = Array.from({ length: 1000 }, (_, n) => cycled(all, n * 293));
  const bodyOf = (n: number) =>
    JSON.stringify({ title: cycled(items, n * 31).message, done: n % 2 === 0 });
  const changing = some.map((one, n): Request => ({ ...one, method: "PATCH", body: bodyOf(n) }));
  const deleting = async (seconds: number): Promise<Work> =>
    (await addNotes(address, users, items, Math.ceil(seconds * DELETIONS))).map((request) => ({
      ...request,
      method: "DELETE",
    }));
  const adding = some.map(
    (_, n): Request => ({ path: "/v1/notes", method: "POST", body: bodyOf(n) }),
  );
  return [
    { title: "Reading by id", work: some },
    { title: "A page", work: amongUsers(users, [{ path: "/v1/notes" }]) },
    { title: "Changing by id", work: changing },
    { title: "Deleting by id", work: deleting },
    { title: "Adding", work: amongUsers(users, adding) },
  ].map((race) => ({ ...race, target: 0.85 }));
};

export const generatedResource = async (
  server: Address,
  { items, userCount }: { items: Item[]; userCount: number },
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const root = makeProject(arena.folder);
  const address = await createDatabase(server);
  const service = await startService({ root, prefix: "notebook_" }, address, arena);
  const users = await signUpUsers(service, userCount);
  const races = await noteRaces(address, users, items);
  const peer = await startBaseline("notes-peer", address, cycled(users, 0), arena);
  const heading = `A generated resource, ${number(items.length)} items`;
  await runRaces(heading, { Generated: service, Peer: peer }, races, plan);
  await Promise.all([service.stop(), peer.stop()]);
};
