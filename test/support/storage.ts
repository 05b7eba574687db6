import { pino } from "pino";
import { afterAll, beforeAll, expect } from "vitest";
import { newId } from "#kit/domain";
import { opening } from "#kit/runtime";
import { parseConfig } from "../../src/config.ts";
import { newUser } from "../../src/domain/accounts/new-user.ts";
import type { Storage } from "../../src/domain/storage.ts";
import { openDatabase } from "../../src/infrastructure/database.ts";
import { memoryStorage } from "../../src/infrastructure/memory/storage.ts";
import { postgresStorage } from "../../src/infrastructure/postgres/storage.ts";
import { databaseFor } from "./database.ts";

/** The repositories on a fresh database, for one `describe`. `more` can make further ones. */
export const useStorage = (backend, more?): Storage => {
  const storage = {};
  beforeAll(() =>
    opening(async (closers) => {
      // Some tests queue hundreds of writes at once, which a busy machine must have time for.
      const settings = { ...(await databaseFor(backend)), statement_timeout_seconds: 20 };
      const config = parseConfig({ database: settings });
      const log = pino({ level: "silent" });
      const database = await openDatabase(config.database, log, closers);
      const core = backend === "memory" ? memoryStorage(database) : postgresStorage(database);
      const { transaction } = database;
      const handles = { database: config.database, transaction, close: closers.close };
      Object.assign(storage, core, more?.(database), handles);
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
  const { id, value } = newUser(newId(), "hash", "user");
  return { id, value: { ...value, ...fields } };
};

export const addUser = async (storage, fields?) => {
  const user = aUser(fields);
  await valueFrom(storage.users.add(user));
  return user.id;
};
