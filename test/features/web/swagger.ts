import { expect } from "@playwright/test";
import { button, PASSWORD } from "./fixtures.ts";

export const tryOut = async (page, operationId, status) => {
  const operation = page.locator(`#operations-Contents-${operationId}`);
  await operation.locator(".opblock-summary-control").click();
  await button(operation, "Try it out").click();
  await button(operation, "Execute").click();
  const answer = operation.locator(".live-responses-table tbody");
  await expect(answer.locator(".response-col_status")).toHaveText(status);
  return answer;
};

export const authorizeByPassword = async (page, { username }) => {
  await page.getByLabel("username:").fill(username);
  await page.getByLabel("password:").fill(PASSWORD);
  await button(page, "Apply given OAuth2 credentials").click();
};
