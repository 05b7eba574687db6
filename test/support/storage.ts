import { pino } from "pino";
import { afterAll, beforeAll, expect } from "vitest";
import { newId } from "../../src/domain/id.ts";
import { now } from "../../src/domain/instant.ts";
import type { Storage } from "../../src/domain/storage.ts";
import { opening } from "../../src/infrastructure/closers.ts";
import { parseConfig } from "../../src/infrastructure/config/load.ts";
import { openDatabase } from "../../src/infrastructure/database.ts";
import { databaseFor } from "./database.ts";

/** The repositories on a fresh database, for the tests of one `describe`. */
export const useStorage = (backend): Storage => {
  const storage = {};
  beforeAll(() =>
    opening(async (closers) => {
      const { database } = parseConfig({ database: await databaseFor(backend) });
      const opened = await openDatabase(database, pino({ level: "silent" }), closers);
      Object.assign(storage, opened.storage, { database, close: closers.close });
    }),
  );
  afterAll(() => storage.close());
  return storage;
};

export const valueFrom = async (call) => {
  const result = await call;
  expect(result).toMatchObject({ ok: true });
  return result.value;
};

export const failure = (kind) => ({ ok: false, error: expect.objectContaining({ kind }) });

export const aUser = (fields = {}) => {
  const id = newId();
  const value = { name: id, passwordHash: "hash", role: "user", disabled: false, createdAt: now() };
  return { id, value: { ...value, ...fields } };
};

export const addUser = async (storage, fields?) => {
  const user = aUser(fields);
  await valueFrom(storage.users.add(user));
  return user.id;
};
