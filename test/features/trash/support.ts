import { bodyOf } from "../../support/service.ts";

export const add = (user, message, tags = ["t"], search = "") =>
  bodyOf(user.send("POST", `/v1/contents${search}`, { json: { message, tags } }), 201);

export const discard = (user, { id }) =>
  bodyOf(user.send("DELETE", `/v1/contents/${id}?trash=true`), 204);

export const discardAll = (user, selection, search = "") =>
  bodyOf(
    user.send("POST", `/v1/contents/bulk${search}`, {
      json: { ...selection, delete: true, trash: true },
    }),
  );

export const restore = (user, ids, search = "") =>
  bodyOf(user.send("POST", `/v1/trash/restore${search}`, { json: { ids } }));

export const itemsOf = async (user, path) => (await bodyOf(user.send("GET", path))).items;

export const messagesOf = async (user, path) =>
  (await itemsOf(user, path)).map(({ message }) => message);
