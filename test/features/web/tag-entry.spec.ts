import { expect } from "@playwright/test";
import { button, tagField, test } from "./fixtures.ts";

const chips = (page) => page.locator(".tag-input .chip");
const options = (page) => page.getByRole("listbox").getByRole("option");

test("habits from other programs make no junk tags", async ({ page, user }) => {
  await user.add([{ message: "Known", tags: ["self-hosted", "Économie"] }]);
  await page.getByLabel("Note or link").fill("# Read this #rust, and #c++ https://a.example/#top");
  await expect(button(page, /^Tag with/)).toHaveText(["+ rust", "+ c++"]);
  await button(page, "Tag with rust").click();
  for (const [typed, known] of [
    ["Self-h", "self-hosted 1"],
    ["econ", "Économie 1"],
  ]) {
    await tagField(page).fill(typed);
    await expect(options(page)).toHaveText([known]);
    await page.keyboard.press("Tab");
  }
  await tagField(page).fill("web tools");
  await options(page).getByText("as 2 tags").click();
  await page.keyboard.type("to read\n");
  await expect(chips(page)).toHaveText([
    "rust",
    "self-hosted",
    "Économie",
    "web",
    "tools",
    "to read",
  ]);
});

test("tags are split only once an input method has finished", async ({ page, user: _ }) => {
  const browser = await page.context().newCDPSession(page);
  await tagField(page).focus();
  const text = "にほん，き";
  await browser.send("Input.imeSetComposition", { text, selectionStart: 5, selectionEnd: 5 });
  await expect(tagField(page)).toHaveValue(text);
  await browser.send("Input.insertText", { text: "日本，京都" });
  await page.keyboard.insertText("、旅行、");
  await expect(chips(page)).toHaveText(["日本", "京都", "旅行"]);
});
