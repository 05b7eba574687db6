import { randomUUID } from "node:crypto";
import { onTestFinished, vi } from "vitest";
import { bodyOf, clientOf, PASSWORD } from "./service.ts";

/** The first admin can't be made over HTTP, so this goes to the service directly. */
export const signUpAdmin = async (service) => {
  const username = `admin-${randomUUID()}`;
  const { value } = await service.dependencies.accounts.create(
    { username, password: PASSWORD },
    "admin",
  );
  return { id: value.id, username, ...(await service.logIn(username)) };
};

export const personalToken = async (service, user, scope, more = {}) => {
  const json = { name: "script", scope, ...more };
  const { id, token } = await bodyOf(user.api.v1.me.tokens.$post({ json }), 201);
  return { id, ...clientOf(service.url, token) };
};

export const postForm = (service, path, fields) =>
  fetch(service.url + path, { method: "POST", body: new URLSearchParams(fields) });

/** Whether the service still honours a client's token. */
export const works = async (client) => (await client.send("GET", "/v1/me")).status === 200;

/** Moves the clock on, for the service too, until the test ends. */
export const skipAhead = (seconds) => {
  vi.setSystemTime(Date.now() + seconds * 1000);
  onTestFinished(() => vi.useRealTimers());
};
