import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, useService } from "../../support/service.ts";
import { userWith } from "../contents/support.ts";
import { itemsOf } from "../trash/support.ts";
import { deleteTag, rename, share, sharesOf, shown } from "./support.ts";

// Few names, which are each other's prefixes, parts and other spellings.
const name = fc.constantFrom("pub", "priv", "Priv", "priv/x", "to read", "x*", 'é"(');
const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;

/** A query's text, with tests for the tags that it `asks` for and those that it `refuses`. */
const term = (text, test?) => ({ text, asks: test ? [test] : [], refuses: [] });
const exactly = (tag) =>
  term(`#${quoted(tag)}`, (other) => other.toLowerCase() === tag.toLowerCase());
const startingWith = (start) =>
  term(`tag:${start}*`, (other) => other.toLowerCase().startsWith(start));
const negated = ({ text, asks, refuses }) => ({ text: `-${text}`, asks: refuses, refuses: asks });
const joined = ([operator, one, other]) => ({
  text: `(${one.text} ${operator} ${other.text})`,
  asks: [...one.asks, ...other.asks],
  refuses: [...one.refuses, ...other.refuses],
});

const leaf = fc.oneof(
  { weight: 3, arbitrary: name.map(exactly) },
  fc.constantFrom("p", "priv").map(startingWith),
  fc.constantFrom("riv", "x", "is:untagged").map((text) => term(text)),
);
const maybeNot = (some) => fc.oneof(some, some.map(negated));
const pair = (some) => fc.tuple(fc.constantFrom("and", "or"), some, some).map(joined);
const queryOver = (leaves) => {
  const simple = fc.oneof(maybeNot(leaves), pair(maybeNot(leaves)));
  return fc.oneof(simple, maybeNot(pair(simple)));
};

const library = fc.array(fc.array(name, { maxLength: 3 }), { minLength: 6, maxLength: 6 });

const scenario = fc.record({
  tags: library,
  trashed: fc.nat(6),
  queries: fc.array(queryOver(leaf), { minLength: 2, maxLength: 2 }),
  steps: fc.array(
    fc.tuple(
      fc.constantFrom("rename", "rename", "rename", "delete", "trash", "restore"),
      name,
      name,
      fc.nat(5),
    ),
    { minLength: 8, maxLength: 8 },
  ),
});

const userWithTags = (service, tags) =>
  userWith(service, Object.fromEntries(tags.map((some, n) => [`n${n}`, some])));

/** Plays a scenario, checks the rule after each step, and gives all that was answered. */
const play = async (service, { tags, trashed, queries, steps }) => {
  const user = await userWithTags(service, tags);
  const ids = (await itemsOf(user, "/v1/contents")).map(({ id }) => id);
  const shares = [];
  for (const { text } of queries) shares.push(await share(user, text));
  // A share goes on asking for a tag under its new name.
  const formerNames = new Map();
  const isAskedFor = (n, tag) =>
    [tag, ...(formerNames.get(tag.toLowerCase()) ?? [])].some((one) =>
      queries[n].asks.some((asks) => asks(one)),
    );
  // A share may show what it showed at the start, and each content that has since got a tag it asks
  // for.
  const look = () => Promise.all(shares.map((made) => shown(service, made)));
  const allowed = (await look()).map((messages) => new Set(messages));

  const answers = [];
  const restore = (some) => bodyOf(user.send("POST", "/v1/trash/restore", { json: { ids: some } }));
  const check = async (step) => {
    const seen = await look();
    const surplus = seen.flatMap((messages, n) => messages.filter((one) => !allowed[n].has(one)));
    expect(surplus, JSON.stringify({ tags, trashed, queries, step })).toEqual([]);
    answers.push(seen);
  };

  const trash = (id) => user.send("DELETE", `/v1/contents/${id}?trash=true`);
  for (const id of ids.slice(0, trashed)) await trash(id);

  for (const step of steps) {
    const [kind, from, to, n] = step;
    if (kind === "trash") await trash(ids[n]);
    else if (kind === "restore") await restore(ids.slice(n));
    else {
      const all = [...(await itemsOf(user, "/v1/contents")), ...(await itemsOf(user, "/v1/trash"))];
      const { status } = await (kind === "rename" ? rename(user, from, to) : deleteTag(user, from));
      answers.push(`${kind} ${status}`);
      if (kind === "rename" && status === 200) {
        const has = (item, tag) => item.tags.some((one) => one.toLowerCase() === tag.toLowerCase());
        const gaining = all.filter((item) => has(item, from) && !has(item, to));
        for (const [index, messages] of allowed.entries()) {
          if (isAskedFor(index, to)) for (const { message } of gaining) messages.add(message);
        }
        const earlier = [from, to].flatMap((one) => formerNames.get(one.toLowerCase()) ?? []);
        formerNames.set(to.toLowerCase(), [from, ...earlier]);
      }
    }
    await check(step);
  }
  await restore(ids);
  await check("restoring all");
  return [...answers, (await sharesOf(user)).map(({ q }) => q)];
};

describe("no change of a tag publishes what a share kept out", () => {
  const services = BACKENDS.map((backend) =>
    useService(backend, { shares: { visits_per_minute: 1_000_000 } }),
  );

  test("in any order of renames, merges, deletions and restores, and both stores agree", async () => {
    const answers = new Set();
    for (const sample of fc.sample(scenario, { seed: 1, numRuns: 30, unbiased: true })) {
      const [inMemory, inPostgres] = await Promise.all(services.map((one) => play(one, sample)));
      expect(inPostgres, JSON.stringify(sample)).toEqual(inMemory);
      for (const answer of inMemory) if (typeof answer === "string") answers.add(answer);
    }
    expect([...answers].sort()).toEqual(["delete 200", "delete 409", "rename 200", "rename 409"]);
  });

  // Refusing every change would keep the rule too.
  test("and a share that names whole tags shows the same after any of them gets an unused name", async () => {
    const samples = fc.tuple(library, queryOver(name.map(exactly)), name, name);
    for (const [tags, { text }, from, to] of fc.sample(samples, { seed: 1, numRuns: 15 })) {
      for (const service of services) {
        const user = await userWithTags(service, tags);
        const made = await share(user, text);
        const before = await shown(service, made);
        await bodyOf(rename(user, from, `new ${to}`));
        expect(await shown(service, made), JSON.stringify({ tags, text, from })).toEqual(before);
      }
    }
  });
});
