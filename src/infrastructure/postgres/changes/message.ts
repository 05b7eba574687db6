import type { Sql } from "postgres";
import { z } from "zod";
import { idSchema } from "#kit/domain";
import { journalOf } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Change } from "../../../domain/changes/changes.ts";
import { project } from "../../../project.ts";

/** Channels span the database, so a service outside the schema public marks its own. */
export const channelOf = async (client: Sql): Promise<string> => {
  const [schema] = await client<{ mark: string }[]>`
    select '_' || left(encode(sha256(textsend(nspname)), 'hex'), 8) as mark
    from pg_class join pg_namespace on pg_namespace.oid = relnamespace
    where pg_class.oid = to_regclass(${journalOf(project)}) and nspname <> 'public'`;
  return `${project.prefix}changes${schema?.mark ?? ""}`;
};

/** What instances tell each other. One without changes is a heartbeat. */
export type Message = {
  from: string;
  /** Counts the sender's messages, so that a lost one shows. */
  n: number;
  changes: [OwnerId, Change][];
  /** The sender is stopping, so its silence from now on is no gap. */
  last?: boolean;
};

const change = z.union([
  z.object({ type: z.enum(["created", "updated", "deleted"]), id: idSchema<"Content">() }),
  z.object({ type: z.literal("bulk"), affected: z.int() }),
  z.object({ type: z.literal("searches") }),
]);

const messageSchema: z.ZodType<Message> = z.object({
  from: z.string(),
  n: z.int(),
  // Whatever a later release may send means at least that something has changed.
  changes: z.array(
    z.tuple([
      idSchema<"Owner">(),
      change.or(z.unknown().transform((): Change => ({ type: "resync" }))),
    ]),
  ),
  last: z.boolean().optional(),
});

export const parseMessage = (payload: string): Message | undefined => {
  try {
    return messageSchema.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
};
