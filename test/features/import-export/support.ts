import { bodyOf } from "../../support/service.ts";

/** Uploads a file as curl does by default, with a Content-Type that says nothing about the file. */
export const upload = (user, body, search = "") =>
  user.send("POST", `/v1/import${search}`, {
    body,
    headers: { "Content-Type": "application/x-www-form-urlencoded" },
  });

export const importFile = (user, body, search?) => bodyOf(upload(user, body, search));

/** A user's contents without their ids, oldest first. */
export const collection = async (user) =>
  (await bodyOf(user.send("GET", "/v1/export?format=json"))).map(
    ({ id: _, ...content }) => content,
  );

export const jsonLines = (items) => items.map((item) => `${JSON.stringify(item)}\n`).join("");
