import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { distinctTags } from "../../../src/domain/contents/tag.ts";
import { fieldsOf, withFields } from "../../../src/domain/linkding/bookmark.ts";
import { linkIn } from "../../../src/domain/links/link.ts";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "../../support/awkward.ts";
import { BACKENDS } from "../../support/database.ts";
import { useService } from "../../support/service.ts";
import { fill, page } from "../contents/support.ts";
import { multipart, userWithApp } from "./support.ts";

const tag = fc.constantFrom(
  ...AWKWARD_NAMES,
  ...["slow food", "slow-food", "slow, food", "no\u00a0break", ",", "Unread", "archived"],
  // Only an adopted library has these.
  ...["", "x".repeat(300)],
);
const line = fc.constantFrom(
  ...AWKWARD_MESSAGES,
  ...["", " ", "---", "    code", "See https://b.example/x, too.", "https://c.example/"],
);
const text = fc.array(line, { maxLength: 4 }).map((lines) => lines.join("\n"));
const link = fc.constantFrom(
  ...["https://a.example/caf%E9?utm_source=x", " www.a.example ", "in (http://a.example/) text"],
  ...["javascript:alert('a b')", "file:///My notes.pdf"],
);
const draft = fc.record({
  message: fc
    .tuple(text, link, text, fc.constantFrom("\n", "\r\n"))
    .map(([above, own, below, end]) => [above, own, below].join(end)),
  tags: fc.array(tag, { maxLength: 6 }).map(distinctTags),
});

/** The ways in which clients send back what they have read. */
const SAVES = {
  "whole, by PUT": (app, read) => app.send("PUT", `/api/bookmarks/${read.id}/`, read),
  "trimmed and sorted, by PATCH": (app, { id, description, notes, tag_names }) =>
    app.send("PATCH", `/api/bookmarks/${id}/`, {
      description: description.trim(),
      notes: notes.trim(),
      tag_names: tag_names.toSorted(),
    }),
  "as a form": (app, read) => app.send("PUT", `/api/bookmarks/${read.id}/`, multipart(read)),
  "checked, split at spaces, by POST": async (app, { url }) => {
    const { bookmark } = await app.get(`/api/bookmarks/check/?url=${encodeURIComponent(url)}`);
    const { title, description, notes, unread, tag_names } = bookmark;
    await app.save({
      url,
      title,
      description,
      notes,
      unread,
      tag_names: tag_names.join(" ").split(/\s/),
    });
  },
};

describe.each(BACKENDS)("reading a bookmark and saving it again on %s", (backend) => {
  const service = useService(backend);

  test.each(Object.keys(SAVES))("%s changes nothing", async (way) => {
    const { user, app } = await userWithApp(service);
    const drafts = fc.sample(draft, { seed: 27, numRuns: 60 });
    await fill(service, user, drafts);
    const state = () =>
      Promise.all([page(user, { limit: "100" }), service.dependencies.contents.version(user.id)]);
    const before = await state();

    const lists = [await app.get("/api/bookmarks/"), await app.get("/api/bookmarks/archived/")];
    const bookmarks = lists.flatMap(({ results }) => results);
    expect(bookmarks).toHaveLength(before[0].items.length);
    expect(bookmarks.length).toBeGreaterThan(55);
    for (const bookmark of bookmarks) await SAVES[way](app, bookmark);
    expect(await state()).toEqual(before);
  });
});

const NO_TAGS = new Map();
const lettersOf = (some) => [...some.replace(/[\s-]/g, "")].sort().join("");

test("what was read can be written back, whatever the content", () => {
  fc.assert(
    fc.property(draft, (content) => {
      expect(withFields(content, fieldsOf(content), NO_TAGS)).toEqual(content);
    }),
    { seed: 27, numRuns: 2000 },
  );
});

test("an edit of one text keeps the link, and the other texts", () => {
  const field = fc.constantFrom("title", "description", "notes");
  fc.assert(
    fc.property(draft, field, text, (content, name, value) => {
      const before = fieldsOf(content);
      const edited = withFields(content, { [name]: value }, NO_TAGS);
      const after = fieldsOf(edited);
      expect(linkIn(edited.message)).toBe(before.url);
      expect({ ...after, [name]: "" }).toEqual({ ...before, [name]: "" });
      expect(lettersOf(after[name])).toBe(lettersOf(value));
    }),
    { seed: 27, numRuns: 2000 },
  );
});
