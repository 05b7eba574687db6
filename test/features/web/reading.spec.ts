import { expect } from "@playwright/test";
import { button, expectSound, goToPage, messages, search, test, titles } from "./fixtures.ts";

const TAGGED = ["work", "work/project", "work::a b", "workshop", "lang::python", "lang::c"].map(
  (tag) => ({ message: `On ${tag}`, tags: [tag] }),
);

const delayTags = (page) =>
  page.route("**/v1/tags?*", async (route) => {
    await new Promise((resolve) => setTimeout(resolve, 300));
    await route.continue().catch(() => {});
  });
const hrefs = (page) =>
  messages(page)
    .locator("a")
    .evaluateAll((links) => links.map((link) => link.getAttribute("href")));
const tagsOf = async (user) => (await user.contents()).flatMap(({ tags }) => tags).sort();

test("a parent includes its children, and a tag is found by any part", async ({ page, user }) => {
  await user.add(TAGGED);
  const tags = page.getByRole("navigation", { name: "Filter by tag" });
  await expect(button(tags, "Tags under work")).toBeVisible();
  await delayTags(page);
  await tags.getByTitle("work", { exact: true }).click();
  await expect(messages(page)).toHaveCount(3);
  await expect(tags.getByTitle("work/project")).toHaveText("project 1");
  await expect(tags.getByTitle("work", { exact: true })).toHaveText("work 1+");
  await expect(search(page)).toBeEmpty();
  await expect(page.locator(".editor .chip")).toHaveText(["work"]);
  await page.getByLabel("Stop filtering by work").click();
  await expect(messages(page)).toHaveCount(6);
  await page.locator("article").getByRole("link", { name: "work", exact: true }).click();
  await expect(messages(page)).toHaveCount(3);
  await tags.getByTitle("work", { exact: true }).click();
  await tags.getByLabel("Find a tag").fill("pyth");
  await page.keyboard.press("Enter");
  await expect(messages(page)).toHaveText(["On lang::python"]);
  await expect(tags.getByLabel("Find a tag")).toBeEmpty();
});

test("a rename takes the children along, and merges only after a warning", async ({
  page,
  user,
}) => {
  await user.add(TAGGED);
  await goToPage(page, "Tags");
  await delayTags(page);
  await button(page, "Rename work").click();
  await page.keyboard.type("job");
  await page.keyboard.press("Enter");
  await expect(button(page, "Rename job")).toBeFocused();
  const renamed = ["job", "job/project", "job::a b", "lang::c", "lang::python", "workshop"];
  await expect.poll(() => tagsOf(user)).toEqual(renamed);

  await button(page, "Rename lang::c").click();
  await page.getByLabel("New name").fill("lang::python");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("Nothing has changed yet");
  expect(await tagsOf(user)).toEqual(renamed);
  await button(page, "Merge").click();
  await expect(button(page, "Rename lang::c")).toHaveCount(0);

  await page.getByLabel("Find a tag").fill("shop");
  await page.getByRole("link", { name: "workshop" }).click();
  await page.goBack();
  await expect(page.getByLabel("Find a tag")).toHaveValue("shop");
});

test("the search box completes tags, waits for an IME, and keeps its steps", async ({
  page,
  user,
}) => {
  await user.add(TAGGED);
  await delayTags(page);
  await search(page).fill("#::a");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["work::a b 1"]);
  await expect(page).toHaveURL("/");
  await expectSound(page);
  await page.keyboard.press("Enter");
  await expect(search(page)).toHaveValue('#"work::a b" ');
  await expect(messages(page)).toHaveText(["On work::a b"]);

  for (const query of ["shop", ":)"]) {
    await search(page).fill(query);
    await page.keyboard.press("Enter");
  }
  await expect(page.getByRole("alert")).toContainText("closes nothing");
  await page.goBack();
  await expect(search(page)).toHaveValue("shop");

  const browser = await page.context().newCDPSession(page);
  await search(page).selectText();
  await browser.send("Input.imeSetComposition", {
    text: "にほ",
    selectionStart: 2,
    selectionEnd: 2,
  });
  await page.waitForTimeout(400);
  await expect(page).toHaveURL("/?q=shop");
  await browser.send("Input.insertText", { text: "日本" });
  await expect(page).toHaveURL(`/?q=${encodeURIComponent("日本")}`);

  for (const close of [() => page.keyboard.press("Escape"), () => page.mouse.click(2, 400)]) {
    await page.getByTitle("How to search").click();
    await expect(page.getByText("Without tags")).toBeVisible();
    await close();
    await expect(page.getByText("Without tags")).toBeHidden();
  }
});

test("a link ends where its address does, with the parser or without", async ({ page, user }) => {
  const url = "https://a.example/__init__/f_(x)?a=1&copy=2";
  const forms = ["见 @。然后", "@؟", "@…", "“@”", "**@**", "{@}", "`@`", "[x](@)"];
  await user.add([
    { message: `Forms\n\n${forms.map((form) => form.replace("@", url)).join("\n")}` },
  ]);
  await expect(messages(page).locator("strong")).toHaveText(url);
  expect(await hrefs(page)).toEqual(forms.map(() => url));

  await page.route("**/assets/markdown-*", (route) => route.abort());
  await page.reload();
  await expect(messages(page)).toContainText("**");
  expect(await hrefs(page)).toEqual(forms.map(() => url));
});

test("Markdown is shown safely, and searched words are marked", async ({ page, user }) => {
  const plain = "one\n   two <b>x</b> &amp; \\\\server [bad](javascript:alert(1))";
  const rest = "- **Rye** c++\n- ![cat](https://a.example/c.png)\n\n|a|b|\n|-|-|\n|1|2|";
  await user.add([{ message: `# Title\n${plain}\n\n${rest}` }]);
  await expect(messages(page).locator("li")).toHaveText(["Rye c++", "cat"]);
  expect(await messages(page).locator("p").nth(1).innerText()).toBe(plain);
  expect(await hrefs(page)).toEqual(["https://a.example/c.png"]);
  await search(page).fill('rye "c++" -(title absent) or #one');
  await expect(messages(page).locator("mark")).toHaveText(["Rye", "c++"]);
  await expectSound(page);
});

test("tall notes fold by lines, and odd ones stay whole", async ({ page, user }) => {
  const url = `https://a.example/${"x".repeat(907)}`;
  const odd = [
    `${">".repeat(500)} deep`,
    "*a* ".repeat(4000),
    `${"[".repeat(1900)}](`,
    "- x\n".repeat(9000),
  ];
  await user.add([{ message: url }, { message: "line\n".repeat(103) }]);
  await expect(titles(page).getByRole("link")).toHaveAttribute("href", url);
  const tall = page.locator("article", { hasText: "line" });
  expect((await tall.boundingBox()).height).toBeLessThan(400);
  await button(tall, "More").click();
  expect((await tall.boundingBox()).height).toBeGreaterThan(2000);
  await button(tall, "Less").click();

  await page.setViewportSize({ width: 1280, height: 2400 });
  await user.add([...odd, "**done**"].map((message) => ({ message })));
  await expect(messages(page).locator("strong")).toHaveText("done");
  await expect(messages(page)).toHaveCount(6);
  await expect(messages(page).filter({ hasText: "deep" })).toHaveText(odd[0]);
});
