import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { Change, ChangeDependencies, ChangeFeed } from "../../../domain/changes/changes.ts";
import { type Bound, bind, type Grants } from "../../access/grants.ts";
import type { Permit } from "../../access/guard.ts";
import { contracts } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import type { AppEnv } from "../../env.ts";
import { streamBody } from "../../server/streaming.ts";
import { contentSection as section } from "../contents/content-schemas.ts";
import { changeErrors as errors } from "./errors.ts";

const TOKEN_CHECK_MS = 1000;
const HEARTBEAT_MS = 10_000;
/** A reader that is this far behind is dropped. It will reconnect, and resync. */
const MAX_BACKLOG = 1000;

const routes = contracts({
  watchChanges: {
    method: "get",
    path: "/v1/events",
    section,
    summary: "Follow your changes, as server-sent events",
    description:
      "The events are `created`, `updated` and `deleted` with an `id`; `bulk` with `affected`; and " +
      "`resync`, after which you should read again. Use `curl -N`: Swagger UI can't show a stream.",
    access: "read",
    request: {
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
        content: { "text/event-stream": { schema: z.string() } },
      },
    },
    fails: [errors.TooManyStreams],
  },
});

type Granted = { changes: Bound<ChangeFeed, "subscribe"> } & Pick<Permit, "confirm">;

const grants: Grants<ChangeDependencies, { read: Granted }> = {
  read: ({ changes: { subscribe } }, { owner, confirm }) => ({
    changes: bind(owner, { subscribe }),
    confirm,
  }),
};

const eventFor = (change: Change): string =>
  `event: ${change.type}\ndata: ${JSON.stringify(change)}\n\n`;

async function* events(
  c: Context<AppEnv>,
  { changes, confirm }: Granted,
  backlog: Change[],
): AsyncGenerator<string, void> {
  const endings = [c.get("runtime").draining, c.req.raw.signal];
  const isOver = () => endings.some(({ aborted }) => aborted);
  let wake = () => {};
  const onNews = () => wake();

  const unsubscribe = await changes.subscribe((change) => {
    if (backlog.push(change) > MAX_BACKLOG) c.env?.outgoing?.destroy();
    wake();
  });
  for (const ending of endings) ending.addEventListener("abort", onNews);
  try {
    // Nothing is replayed. The id only makes a client that reconnects say so.
    yield "id: 0\n: listening\n\n";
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
    for (const ending of endings) ending.removeEventListener("abort", onNews);
  }
}

export const eventRoutes: Routes<typeof routes, ChangeDependencies> = implement(routes, grants, {
  async watchChanges(c, granted) {
    const isBack = c.req.valid("header")["Last-Event-ID"] !== undefined;
    const body = await streamBody(c, events(c, granted, isBack ? [{ type: "resync" }] : []));
    return c.newResponse(body, 200, {
      "Content-Type": "text/event-stream",
      // Keeps nginx from holding events back.
      "X-Accel-Buffering": "no",
    });
  },
});
