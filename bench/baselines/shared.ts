import type { Address } from "#kit/postgres";
import type { UserId } from "../../src/domain/accounts/user.ts";

const setup: { address: Address; userId: UserId } = JSON.parse(process.env.SETUP ?? "");

export const address: Address = setup.address;
/** Whose contents a baseline serves if it checks no token. */
export const userId: UserId = setup.userId;

export const POOL_SIZE = 10;
