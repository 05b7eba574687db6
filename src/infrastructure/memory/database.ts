import type { User, UserId } from "../../domain/user.ts";

/** What the in-memory repositories share. */
export type MemoryDatabase = {
  users: Map<UserId, User>;
};

export const createMemoryDatabase = (): MemoryDatabase => ({ users: new Map() });
