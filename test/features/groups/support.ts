import { bodyOf } from "../../support/service.ts";

export const invite = (owner, id, role = "reader") =>
  bodyOf(owner.send("POST", `/v1/groups/${id}/invitations`, { json: { role } }), 201);

export const join = (user, { code }) => user.send("POST", "/v1/groups/join", { json: { code } });

/** Makes a group, which the others join in this order, each given as [user, role]. */
export const groupOf = async (owner, ...others) => {
  const { id } = await bodyOf(owner.send("POST", "/v1/groups", { json: { name: "Club" } }), 201);
  for (const [user, role] of others) await bodyOf(join(user, await invite(owner, id, role)));
  return id;
};

export const setRole = (by, id, user, role) =>
  by.send("PATCH", `/v1/groups/${id}/members/${user.id}`, { json: { role } });

export const remove = (by, id, user) => by.send("DELETE", `/v1/groups/${id}/members/${user.id}`);

export const roleIn = async (user, id) => (await bodyOf(user.send("GET", `/v1/groups/${id}`))).role;

export const signUpMany = (service, length) =>
  Promise.all(Array.from({ length }, () => service.signUp()));

/** The same client, working on the group's data. */
export const within = (client, id) => ({
  ...client,
  send: (method, path, options?) =>
    client.send(method, `${path}${path.includes("?") ? "&" : "?"}group=${id}`, options),
});
