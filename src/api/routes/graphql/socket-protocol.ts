import { setTimeout as sleep } from "node:timers/promises";
import { CloseCode, GRAPHQL_TRANSPORT_WS_PROTOCOL, MessageType, parseMessage } from "graphql-ws";
import type { WebSocket } from "ws";
import { failureFields, Problem, problemFrom, type Runtime } from "#kit/http";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Services } from "../../services.ts";
import { accountErrors } from "../accounts/errors.ts";
import type { Operations } from "./operation.ts";
import { closeCodeFor, openConnection } from "./socket-connection.ts";
import { GOING_AWAY, SOCKET_LIMITS as limits, TRY_AGAIN_LATER } from "./socket-limits.ts";
import { openSession, type Session } from "./socket-session.ts";

export type SocketDependencies = Pick<Services, "authentication"> & {
  operations: Operations;
  runtime: Runtime;
  /** Counts the socket as this user's. Returns false if the user has too many already. */
  register: (socket: WebSocket, user: UserId) => boolean;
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
 * Serves the graphql-transport-ws protocol on one socket. The server in graphql-ws isn't used,
 * because it can't cancel a query, and loses track of a subscription that reuses the id of one just
 * completed.
 */
export const serveSocket = (socket: WebSocket, dependencies: SocketDependencies): void => {
  const { authentication, operations, runtime, register } = dependencies;
  const log = runtime.log.child({ context: "graphql" });
  const connection = openConnection(socket, log);
  let hasInit = false;
  let session: Session | undefined;

  const drain = () =>
    session ? session.drain() : connection.close(GOING_AWAY, "The service is stopping");
  const deadline = setTimeout(() => {
    if (hasInit) connection.close(TRY_AGAIN_LATER, "The token could not be checked in time");
    else connection.close(CloseCode.ConnectionInitialisationTimeout, "No connection_init in time");
  }, limits.authenticationMs);
  runtime.draining.addEventListener("abort", drain);
  connection.closed.addEventListener("abort", () => {
    clearTimeout(deadline);
    runtime.draining.removeEventListener("abort", drain);
  });

  /**
   * Opens the session, then checks the token again and again until the socket closes. Throws as
   * soon as the token is no longer valid.
   */
  const authenticate = async (token: string) => {
    const { userId } = await authentication.identify(token);
    if (connection.closed.aborted) return;
    if (!register(socket, userId)) return connection.close(TRY_AGAIN_LATER, "too_many_sockets");
    clearTimeout(deadline);
    session = openSession(operations, runtime, { connection, token, userId });
    await connection.send({ type: MessageType.ConnectionAck });
    const pause = () =>
      sleep(limits.tokenCheckMs, true, { signal: connection.closed }).catch(() => false);
    while (await pause()) await authentication.identify(token);
  };

  const receive = async (text: string) => {
    const message = messageIn(text);
    switch (message?.type) {
      case MessageType.ConnectionInit:
        if (hasInit) {
          return connection.close(
            CloseCode.TooManyInitialisationRequests,
            "A second connection_init",
          );
        }
        hasInit = true;
        return authenticate(tokenIn(message.payload));
      case MessageType.Subscribe:
        if (!session) return connection.close(CloseCode.Unauthorized, "Wait for connection_ack");
        return session.start(message);
      case MessageType.Complete:
        return session?.stop(message.id);
      case MessageType.Ping:
        return connection.send({ type: MessageType.Pong, payload: message.payload });
      case MessageType.Pong:
        return;
      default:
        return connection.close(
          CloseCode.BadRequest,
          "Not a client's message of graphql-transport-ws",
        );
    }
  };

  const fail = (thrown: unknown) => {
    const failure = Problem.from(thrown);
    const { status, code } = failure.row;
    if (status !== 401) log[failure.level](failureFields(failure), "A WebSocket failed");
    connection.close(closeCodeFor(failure), code);
  };

  socket.on("message", (data) => {
    if (!connection.closed.aborted) receive(String(data)).catch(fail);
  });
  if (socket.protocol !== GRAPHQL_TRANSPORT_WS_PROTOCOL) {
    connection.close(
      CloseCode.SubprotocolNotAcceptable,
      "The subprotocol must be graphql-transport-ws",
    );
  }
};
