// Compares the contents routes with the Fastify peer, and the cached service with the uncached.
import { withConnection } from "#kit/postgres";
import { newContent } from "../src/domain/contents/content.ts";
import { toRecord } from "../src/infrastructure/postgres/contents/tables.ts";
import { type Arena, startBaseline } from "./contenders.ts";
import { draftOf, type Item } from "./data.ts";
import type { Request, Work } from "./load.ts";
import { type Race, runRaces } from "./race.ts";
import { number } from "./report.ts";
import type { Site } from "./site.ts";
import { amongUsers, cycled, type Plan } from "./work.ts";

/** About how many contents can be deleted in a second. */
const DELETIONS = 1000;

const sizeOf = ({ size, users }: Site) =>
  `${number(size)} contents of ${users.length === 1 ? "one user" : `${users.length} users`}`;

export const againstPeer = async (
  site: Site,
  races: Race[],
  plan: Plan,
  arena: Arena,
): Promise<void> => {
  const peer = await startBaseline("contents-peer", site.address, site.uncached, arena);
  await runRaces(sizeOf(site), { "Tagger, uncached": site.uncached, Peer: peer }, races, plan);
  await peer.stop();
};

/** Requests for a thousand contents from all over the data. */
const storedContents = ({ address, users }: Site): Promise<Work> =>
  withConnection(address, async (sql) => {
    const rows = await sql<{ id: string; user_id: string }[]>`
      select id, user_id from contents where user_id in ${sql(users.map(({ userId }) => userId))}
      order by md5(id::text) limit 1000`;
    return rows.map(({ id, user_id }) => ({
      path: `/v1/contents/${id}`,
      headers: users.find(({ userId }) => userId === user_id)?.headers,
    }));
  });

/** Stores `count` more contents, and returns a request for each. */
const spareContents = ({ address, users }: Site, items: Item[], count: number): Promise<Work> =>
  withConnection(address, async (sql) => {
    const made = Array.from({ length: count }, (_, n) => ({
      user: cycled(users, n),
      content: newContent(draftOf(cycled(items, n * 7))),
    }));
    const records = made.map(({ user, content }) => toRecord(user.userId, content));
    await sql`insert into contents
      select * from json_populate_recordset(null::contents, ${JSON.stringify(records)}::text::json)`;
    return made.map(({ user, content }) => ({
      path: `/v1/contents/${content.id}`,
      headers: user.headers,
    }));
  });

export const readingRaces = async (site: Site, { oneTag, threeTags }: Plan): Promise<Race[]> => [
  { title: "Reading by id", work: await storedContents(site), target: 0.85 },
  { title: "A page by one tag", work: amongUsers(site.users, oneTag), target: 1 },
  { title: "A page by three tags", work: amongUsers(site.users, threeTags), target: 1 },
];

export const writingRaces = async (site: Site, plan: Plan, items: Item[]): Promise<Race[]> => {
  const spare = await spareContents(site, items, 301);
  // Each request gives a content another item's message and tags.
  const changing = Array.from(
    { length: 3 * spare.length },
    (_, n): Request => ({
      ...cycled(spare, n),
      method: "PATCH",
      body: JSON.stringify(cycled(items, n * 31)),
    }),
  );
  const deleting = async (seconds: number): Promise<Work> =>
    (await spareContents(site, items, Math.ceil(seconds * DELETIONS))).map((request) => ({
      ...request,
      method: "DELETE",
    }));
  return [
    { title: "Changing by id", work: changing, target: 0.85 },
    { title: "Deleting by id", work: deleting, target: 0.85 },
    { title: "Adding", work: amongUsers(site.users, plan.adding), target: 2 },
  ];
};

export const againstNoCache = (site: Site, { oneTag, mixed, ...timing }: Plan): Promise<void> => {
  const { tagger, uncached, users } = site;
  const races = [
    { title: "The same pages again and again", work: amongUsers(users, oneTag) },
    { title: "Nine pages to one add", work: amongUsers(users, mixed), target: 0.95 },
  ];
  return runRaces(sizeOf(site), { Cached: tagger, Uncached: uncached }, races, timing);
};
