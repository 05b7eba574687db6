import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { stored, userWith } from "../contents/support.ts";
import { share, shown } from "./support.ts";

const library = {
  "Soup\nhttps://a.test/": ["cook", "link"],
  "Soup\nhttps://a.test/\nSECRET": ["diary", "link"],
};

describe.each(BACKENDS)("merging and shares on %s", (backend) => {
  const service = useService(backend);

  const merge = async (user, publish?) => {
    const { items } = await bodyOf(user.send("GET", "/v1/contents"));
    const json = { ids: items.map(({ id }) => id), publish };
    return user.send("POST", "/v1/contents/merge", { json });
  };

  test.each(["#cook", "#diary", "#cook #diary", "-is:duplicate"])(
    "%s stops a merge that is not to publish, and no other",
    async (q) => {
      const user = await userWith(service, library);
      const made = await share(user, q);
      const before = await stored(user);
      const refusal = await expectProblem(merge(user, false), 409, "would_publish");
      expect(refusal.shareIds).toEqual([made.id]);
      expect(await stored(user)).toEqual(before);
      await bodyOf(merge(user));
      expect(await shown(service, made)).toEqual([expect.stringContaining("SECRET")]);
    },
  );

  test.each([
    ["#link", 1],
    ["#cook -#diary", 0],
    ["#other", 0],
  ])("%s would show nothing new, and stops no merge", async (q, count) => {
    const user = await userWith(service, library);
    const made = await share(user, q);
    await bodyOf(merge(user, false));
    expect(await shown(service, made)).toHaveLength(count);
  });
});
