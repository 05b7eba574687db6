import { expect } from "@playwright/test";
import { button, expectAccessible, messages, search, test, titles } from "./fixtures.ts";

const hrefs = (page) =>
  messages(page)
    .locator("a")
    .evaluateAll((links) => links.map((link) => link.getAttribute("href")));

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
  await expectAccessible(page);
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
