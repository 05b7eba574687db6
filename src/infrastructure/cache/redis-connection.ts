import { type Closers, codeOf, type Logger } from "#kit/runtime";

const TIMEOUT_MS = 250;
const RETRY_MS = 1000;
const HANDSHAKE_MS = 2000;
const TIMED_OUT = Object.assign(new Error("No answer"), { code: "ETIMEDOUT" });

/** Gives Redis's reply, or `undefined` if Redis is unreachable, too slow or refuses the command. */
export type Send = (command: string[]) => Promise<unknown>;

/**
 * Connects in the background, and never fails. If a command times out, the connection is replaced,
 * and no commands are sent until the new one is ready.
 */
export const connectToRedis = async (url: string, log: Logger, closers: Closers): Promise<Send> => {
  const { createClient, ErrorReply } = await import("@redis/client");
  let isReported = false;
  let handshake: NodeJS.Timeout | undefined;

  const report = (error: unknown) => {
    if (isReported) return;
    isReported = true;
    // The error's message is not logged, because it may quote a command that holds the password.
    const cause =
      error instanceof ErrorReply
        ? /^[A-Z]+/.exec(error.message)?.[0]
        : (codeOf(error) ?? (error instanceof Error ? error.constructor.name : undefined));
    log.warn({ cause }, "Redis is out of reach, so reads go to the database");
  };

  const connect = () => {
    const fresh = createClient({
      url,
      disableOfflineQueue: true,
      commandOptions: { timeout: TIMEOUT_MS, rejectInFlight: true },
      socket: { reconnectStrategy: () => RETRY_MS },
    });
    fresh.on("error", report);
    // The client has no timeout of its own for the handshake.
    fresh.on("connect", () => {
      clearTimeout(handshake);
      handshake = setTimeout(() => reconnect(TIMED_OUT), HANDSHAKE_MS);
    });
    fresh.on("ready", () => {
      clearTimeout(handshake);
      isReported = false;
      log.info("Redis is in use");
    });
    // Not awaited: the service starts without it.
    fresh.connect().catch(() => {});
    return fresh;
  };

  let client = connect();
  const disconnect = () => {
    clearTimeout(handshake);
    client.destroy();
  };
  const reconnect = (error: unknown) => {
    report(error);
    disconnect();
    client = connect();
  };
  closers.add(disconnect);

  return async (command) => {
    const used = client;
    if (!used.isReady) return undefined;
    try {
      return await used.sendCommand(command);
    } catch (error) {
      // Only a timeout needs a new connection. An error reply, such as that of a full server, costs
      // no time, and the client reconnects by itself after losing its socket.
      if (error instanceof ErrorReply || !used.isReady) return undefined;
      reconnect(error);
      return undefined;
    }
  };
};
