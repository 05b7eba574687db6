import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { hc } from "hono/client";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, expect, onTestFinished } from "vitest";
import { withoutMessage } from "#kit/runtime";
import { type App, openService } from "../../src/index.ts";
import { databaseFor, migratedDatabase } from "./database.ts";
import { checkProblemsAreListed } from "./listed-problems.ts";
import { scratchFolder } from "./scratch.ts";

export const PASSWORD = "correct horse";

/** Both a typed client, `api`, and `send` for requests that the types would refuse. */
export const clientOf = (url, token?, moreHeaders = {}) => {
  const common = { ...(token && { Authorization: `Bearer ${token}` }), ...moreHeaders };
  return {
    token,
    api: hc<App>(url, { headers: common }),
    send: (method, path, { json, headers, redirect, body = JSON.stringify(json) } = {}) =>
      fetch(url + path, {
        method,
        body,
        redirect,
        duplex: "half",
        headers: { "Content-Type": "application/json", ...common, ...headers },
      }),
  };
};

/** The JSON body of an answer that must have this status. */
export const bodyOf = async (answer, status = 200) => {
  const response = await answer;
  const text = await response.text();
  expect(response.status, text).toBe(status);
  return text ? JSON.parse(text) : undefined;
};

export const expectProblem = async (answer, status, code) => {
  const response = await answer;
  const problem = await bodyOf(response, status);
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  expect(response.headers.get("x-request-id")).toMatch(/^\S+$/);
  expect(problem).toMatchObject({
    status,
    code,
    title: expect.any(String),
    detail: expect.any(String),
  });
  return problem;
};

export const logIn = async (url, username, password = PASSWORD) =>
  clientOf(url, await bodyOf(clientOf(url).api.login.$post({ json: { username, password } })));

// #region tagger
/** Registers a user over HTTP, for a service that runs in another process. */
export const signUp = async (url, username = `user-${randomUUID()}`) => {
  const json = { username, password: PASSWORD };
  const id = await bodyOf(clientOf(url).api.register.$post({ json }));
  return { id, username, ...(await logIn(url, username)) };
};
// #endregion

const start = async ({ keyFile, ...config }) => {
  const logs = [];
  // A second list for `checkLog`, because a test may empty `logs`.
  const unchecked = [];
  const write = (text) => {
    const line = JSON.parse(text);
    logs.push(line);
    unchecked.push(line);
  };
  const service = await openService({
    keyFile,
    config: {
      ...config,
      api: { port: 0, ...config.api },
      auth: { bcrypt_cost: 4, ...config.auth },
    },
    log: pino({ serializers: { error: withoutMessage } }, { write }),
  });
  const url = await service.listen();
  /** Creates the user directly, because a project may have changed or removed that route. */
  const register = async (username = `user-${randomUUID()}`, role = "user") => {
    const signup = { username, password: PASSWORD };
    const created = await service.dependencies.accounts.create(signup, role);
    if (!created.ok) throw new Error(`Signing up failed with ${created.error.kind}.`);
    const client = await logIn(url, username);
    return { id: created.value.id, username, ...client, signUpAnother: register };
  };
  return {
    ...clientOf(url),
    url,
    logs,
    dependencies: service.dependencies,
    database: config.database,
    close: service.close,
    checkLog: () => checkProblemsAreListed(unchecked.splice(0)),
    signUp: register,
    logIn: (username, password?) => logIn(url, username, password),
  };
};

/** The real service on a free port, for the length of one test. */
export const startService = async (config) => {
  const service = await start(config);
  onTestFinished(service.close);
  onTestFinished(service.checkLog);
  return service;
};

/** The real service on a fresh database, for the tests of one `describe`. */
export const useService = (backend, config = {}): Awaited<ReturnType<typeof start>> => {
  const service = {};
  beforeAll(async () => {
    Object.assign(service, await start({ database: await databaseFor(backend), ...config }));
  });
  afterEach(() => service.checkLog());
  afterAll(() => service.close());
  return service;
};

/** Two services on one database, with one key. */
export const twoInstances = async () => {
  const config = { database: await migratedDatabase(), keyFile: join(scratchFolder(), ".jwk") };
  return [await startService(config), await startService(config)];
};
