import type { Id } from "#kit/domain";
import type { UserId } from "./user.ts";

/** Who owns a piece of data: a user, or something that users share, such as a group. */
export type OwnerId = UserId | Id<"Owner">;
