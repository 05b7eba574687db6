import type { Id } from "#kit/domain";
import type { UserId } from "./user.ts";

/** Whose data something is: a user's, or that of something that users have together. */
export type OwnerId = UserId | Id<"Owner">;
