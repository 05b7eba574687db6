import { setTimeout as sleep } from "node:timers/promises";
import { CloseCode, GRAPHQL_TRANSPORT_WS_PROTOCOL, MessageType, parseMessage } from "graphql-ws";
import type { WebSocket } from "ws";
import { failureFields, Problem, problemFrom, type Runtime } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Services } from "../../services.ts";
import { accountErrors } from "../accounts/errors.ts";
import type { Operations } from "./operation.ts";
import { GOING_AWAY, SOCKET_LIMITS as limits, TRY_AGAIN_LATER } from "./socket-limits.ts";
import { closeCodeFor, linkTo } from "./socket-link.ts";
import { openSession, type Session } from "./socket-session.ts";

export type Host = Pick<Services, "authentication"> & {
  operations: Operations;
  runtime: Runtime;
  /** Counts the socket as this user's, unless they have too many. */
  seat: (socket: WebSocket, user: UserId) => boolean;
};

const tokenIn = (parameters: Record<string, unknown> | null | undefined): string => {
  const given = parameters?.authorization ?? parameters?.Authorization;
  const [, token] = (typeof given === "string" && /^Bearer +(\S.*)$/i.exec(given)) || [];
  if (!token) throw problemFrom(accountErrors, { kind: "MissingToken" });
  return token;
};

const messageIn = (text: string) => {
  try {
    return parseMessage(text);
  } catch {
    return undefined;
  }
};

/**
 * Speaks graphql-transport-ws. The library's own server can't cancel a query, and loses track of a
 * subscription that takes the id of one just completed.
 */
export const speak = (socket: WebSocket, host: Host): void => {
  const { authentication, operations, runtime, seat } = host;
  const log = runtime.log.child({ context: "graphql" });
  const link = linkTo(socket, log);
  let isGreeted = false;
  let session: Session | undefined;

  const drain = () =>
    session ? session.drain() : link.close(GOING_AWAY, "The service is stopping");
  const deadline = setTimeout(() => {
    if (isGreeted) link.close(TRY_AGAIN_LATER, "The token could not be checked in time");
    else link.close(CloseCode.ConnectionInitialisationTimeout, "No connection_init in time");
  }, limits.authenticationMs);
  runtime.draining.addEventListener("abort", drain);
  link.closed.addEventListener("abort", () => {
    clearTimeout(deadline);
    runtime.draining.removeEventListener("abort", drain);
  });

  /** Lasts as long as the socket, and throws once the token no longer stands. */
  const authenticate = async (token: string) => {
    const { userId } = await authentication.identify(token);
    if (link.closed.aborted) return;
    if (!seat(socket, userId)) return link.close(TRY_AGAIN_LATER, "too_many_sockets");
    clearTimeout(deadline);
    session = openSession(operations, runtime, { link, token, userId });
    await link.send({ type: MessageType.ConnectionAck });
    const pause = () =>
      sleep(limits.tokenCheckMs, true, { signal: link.closed }).catch(() => false);
    while (await pause()) await authentication.identify(token);
  };

  const receive = async (text: string) => {
    const message = messageIn(text);
    switch (message?.type) {
      case MessageType.ConnectionInit:
        if (isGreeted) {
          return link.close(CloseCode.TooManyInitialisationRequests, "A second connection_init");
        }
        isGreeted = true;
        return authenticate(tokenIn(message.payload));
      case MessageType.Subscribe:
        if (!session) return link.close(CloseCode.Unauthorized, "Wait for connection_ack");
        return session.start(message);
      case MessageType.Complete:
        return session?.stop(message.id);
      case MessageType.Ping:
        return link.send({ type: MessageType.Pong, payload: message.payload });
      case MessageType.Pong:
        return;
      default:
        return link.close(CloseCode.BadRequest, "Not a client's message of graphql-transport-ws");
    }
  };

  const fail = (thrown: unknown) => {
    const failure = Problem.from(thrown);
    const { status, code } = failure.row;
    if (status !== 401) log[failure.level](failureFields(failure), "A WebSocket failed");
    link.close(closeCodeFor(failure), code);
  };

  socket.on("message", (data) => {
    if (!link.closed.aborted) receive(String(data)).catch(fail);
  });
  if (socket.protocol !== GRAPHQL_TRANSPORT_WS_PROTOCOL) {
    link.close(CloseCode.SubprotocolNotAcceptable, "The subprotocol must be graphql-transport-ws");
  }
};
