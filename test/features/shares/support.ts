import { bodyOf } from "../../support/service.ts";

export const share = (user, q, more = {}, search = "") =>
  bodyOf(user.send("POST", `/v1/shares${search}`, { json: { title: "List", q, ...more } }), 201);

export const statusOf = async (service, path) => {
  const response = await service.send("GET", path);
  await response.text();
  return response.status;
};

export const textOf = async (service, path) => (await service.send("GET", path)).text();

export const shown = async (service, { url }, query = {}) => {
  const { items } = await bodyOf(service.send("GET", `${url}/items?${new URLSearchParams(query)}`));
  return items.map(({ message }) => message);
};

export const viewsOf = ({ url }) => [url, `${url}/items`, `${url}/feed`];

export const sharesOf = async (user, search = "") =>
  (await bodyOf(user.send("GET", `/v1/shares${search}`))).items;

export const change = (user, { id }, json) => user.send("PATCH", `/v1/shares/${id}`, { json });

export const rename = (user, from, to, publish?) =>
  user.send("POST", "/v1/tags/rename", { json: { from, to, publish } });

export const deleteTag = (user, name, publish?) =>
  user.send("DELETE", `/v1/tags?${new URLSearchParams({ name, ...(publish && { publish }) })}`);
