import { randomUUID } from "node:crypto";
import { onTestFinished, vi } from "vitest";
import { bodyOf, clientOf } from "./service.ts";

export const signUpAdmin = (service) => service.signUp(`admin-${randomUUID()}`, "admin");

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
