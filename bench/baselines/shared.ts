import type { Server } from "node:http";
import type { Address } from "#kit/postgres";
import type { UserId } from "../../src/domain/accounts/user.ts";

export const setup: { address: Address; userId: UserId } = JSON.parse(process.env.SETUP ?? "");

export const POOL_SIZE = 10;
export const PAGE = 50;

export const pageOf = (rows: { id?: string; createdAt?: string }[]): object => {
  const last = rows.length > PAGE ? rows[PAGE - 1] : undefined;
  return { items: rows.slice(0, PAGE), nextCursor: last ? `${last.createdAt} ${last.id}` : null };
};

/** Listens on a free port, and prints the URL for the benchmark to find. */
export const announce = (server: Server): void => {
  server.listen(0, "127.0.0.1", () => {
    const address = server.address();
    if (typeof address === "object") console.log(`http://127.0.0.1:${address?.port}`);
  });
};
