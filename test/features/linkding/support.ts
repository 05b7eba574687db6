import { personalToken } from "../../support/accounts.ts";
import { bodyOf } from "../../support/service.ts";
import { userWith } from "../contents/support.ts";

/**
 * Makes a user with these contents, and an `app` that sends requests as linkding's clients do. A
 * body is sent as JSON unless it is a form. `get`, `send` and `save` check the answer's status, and
 * return its body.
 */
export const userWithApp = async (service, contents = {}) => {
  const user = await userWith(service, contents);
  const { token } = await personalToken(service, user, "write");
  const request = (method, path, body?) => {
    const isJson = body && !(body instanceof FormData || body instanceof URLSearchParams);
    return fetch(new URL(path, service.url), {
      method,
      headers: {
        Authorization: `Token ${token}`,
        ...(isJson && { "Content-Type": "application/json" }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
  };
  const app = {
    request,
    get: (path) => bodyOf(request("GET", path)),
    send: (method, path, body, status = 200) => bodyOf(request(method, path, body), status),
    save: (body) => bodyOf(request("POST", "/api/bookmarks/", body), 201),
    titles: async (query, list = "") => {
      const { results } = await app.get(`/api/bookmarks/${list}?${new URLSearchParams(query)}`);
      return results.map(({ title }) => title);
    },
  };
  return { user, app };
};

export const multipart = (fields) => {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, String(value));
  return form;
};
