import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv, Bound } from "#kit/http";
import { contracts, implement, streamBody, uuidSchema } from "#kit/http";
import type { Change, ChangeFeed } from "../../../domain/changes/changes.ts";
import type { Grants, Permit, Routes } from "../../permit.ts";
import { contentSection as section } from "../contents/content-schemas.ts";
import { group } from "../groups/scope.ts";
import { changeErrors as errors } from "./errors.ts";

export const TOKEN_CHECK_MS = 1000;
const HEARTBEAT_MS = 10_000;
/** A reader that is this far behind is dropped. It will reconnect, and resync. */
export const MAX_BACKLOG = 1000;

const eventSchema = z
  .union([
    z.object({ type: z.enum(["created", "updated", "deleted"]), id: uuidSchema }),
    z.object({ type: z.literal("bulk"), affected: z.int() }),
    z.object({ type: z.enum(["searches", "resync", "ready"]) }),
  ])
  .openapi("ChangeEvent", { description: "The data of one event, which is named by its `type`." });

const routes = contracts(section, {
  watchChanges: {
    method: "get",
    path: "/v1/events",
    summary: "Follow your changes, as server-sent events",
    description:
      "The events are `created`, `updated` and `deleted` with an `id`; `bulk` with `affected`; " +
      "`searches`, when a pinned search changes; and `resync`, after which you should read again. Use `curl -N`: Swagger UI can't show a stream.",
    access: "read",
    request: {
      query: z.strictObject({ group }),
      headers: z.object({
        "Last-Event-ID": z
          .string()
          .optional()
          .meta({ description: "Makes the first event a resync." }),
      }),
    },
    responses: {
      200: {
        description: "A stream, until the token expires or is revoked, or the service stops.",
        content: { "text/event-stream": { schema: eventSchema } },
      },
    },
    fails: [errors.TooManyStreams],
  },
});

type Granted = { changes: Bound<ChangeFeed, "subscribe"> };

export const changeGrants: Grants<{ read: Granted }> = {
  read: ({ changes }, { owner, caller }) => ({
    changes: { subscribe: (listener) => changes.subscribe(owner, listener, caller.userId) },
  }),
};

type StreamEvent = Change | { type: "ready" };

// Events are never replayed, so all have the same id. It is there only so that a client which
// reconnects sends `Last-Event-ID`, and gets a resync.
const eventFor = (event: StreamEvent): string =>
  `event: ${event.type}\ndata: ${JSON.stringify(event)}\nid: 0\n\n`;

/**
 * The first events of a stream. Some EventSource libraries remember an id only if it comes with an
 * event, so an EventSource gets `ready` at once, and ignores it unless its program listens for it.
 * Other clients would have to skip that event, so they don't get it.
 */
const openingFor = ({ req }: Context): StreamEvent[] => {
  if (req.header("last-event-id") !== undefined) return [{ type: "resync" }];
  const isEventSource =
    req.header("accept") === "text/event-stream" && req.header("pragma") === "no-cache";
  return isEventSource ? [{ type: "ready" }] : [];
};

/** Yields changes and heartbeats, until the client leaves, its token ends or the service stops. */
async function* events(
  c: Context<AppEnv>,
  { changes }: Granted,
  { confirm }: Permit,
): AsyncGenerator<string, void> {
  const backlog = openingFor(c);
  const socket = c.env?.incoming?.socket;
  const endings = [c.get("runtime").draining, c.req.raw.signal];
  const isOver = () => socket?.readableEnded || endings.some(({ aborted }) => aborted);
  let wake = () => {};
  const onEnding = () => wake();

  const unsubscribe = await changes.subscribe((change) => {
    if (backlog.push(change) > MAX_BACKLOG) c.env?.outgoing?.destroy();
    wake();
  });
  for (const ending of endings) ending.addEventListener("abort", onEnding);
  // The server keeps a half-closed connection open, but for a stream it means that the client has
  // left.
  socket?.on("end", onEnding);
  try {
    yield `id: 0\n: listening\n\n${backlog.splice(0).map(eventFor).join("")}`;
    let sentAt = performance.now();
    while (!isOver()) {
      if (backlog.length === 0) {
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, TOKEN_CHECK_MS);
          wake = () => resolve(clearTimeout(timer));
        });
      }
      if (!(await confirm().catch(() => false))) return;
      if (backlog.length === 0 && performance.now() - sentAt < HEARTBEAT_MS) continue;
      yield backlog.splice(0).map(eventFor).join("") || ": heartbeat\n\n";
      sentAt = performance.now();
    }
  } finally {
    unsubscribe();
    socket?.off("end", onEnding);
    for (const ending of endings) ending.removeEventListener("abort", onEnding);
  }
}

export const eventRoutes: Routes<typeof routes> = implement(routes, changeGrants, {
  async watchChanges(c, granted, permit) {
    c.set("isEndless", true);
    const body = await streamBody(c, events(c, granted, permit));
    return c.newResponse(body, 200, {
      "Content-Type": "text/event-stream",
      // Keeps nginx from holding events back.
      "X-Accel-Buffering": "no",
    });
  },
});
