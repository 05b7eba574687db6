import type { Sql } from "postgres";
import { z } from "zod";
import { idSchema } from "#kit/domain";
import { journalOf } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Change } from "../../../domain/changes/changes.ts";
import { project } from "../../../project.ts";

/**
 * The name of the NOTIFY channel. All schemas of a database share its channels, so a service
 * outside the schema `public` appends a hash of its schema's name.
 */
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
  /** The sender numbers its messages, so that a receiver notices a lost one. */
  n: number;
  changes: [OwnerId, Change][];
  /** The sender is shutting down, so its silence from now on needs no resync. */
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
  // A kind of change that only a later release knows becomes a resync.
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
