import { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";

/** Takes over a WebSocket connection. It must close the socket once the service is draining. */
export type UpgradeHandler = (
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
) => Promise<void>;

/** WebSocket handlers by path. No middleware and no guard runs before them. */
export type WebSockets = Record<string, UpgradeHandler>;

export const handlerFor = (
  webSockets: WebSockets,
  { url = "", headers }: IncomingMessage,
): UpgradeHandler | undefined => {
  const [path = ""] = url.split("?");
  const isWanted = headers.upgrade?.toLowerCase() === "websocket";
  return isWanted && Object.hasOwn(webSockets, path) ? webSockets[path] : undefined;
};

/**
 * Once a server listens for upgrades, Node treats every Upgrade header as one, even the `h2c` that
 * Java's client adds to ordinary requests. With this request class, Node sees only the upgrades
 * that have a handler.
 */
export const requestClassFor = (webSockets: WebSockets): typeof IncomingMessage =>
  class extends IncomingMessage {
    declare isOffered: boolean;
    set upgrade(isOffered: boolean) {
      this.isOffered = isOffered;
    }
    get upgrade(): boolean {
      return this.isOffered && (this.method === "CONNECT" || !!handlerFor(webSockets, this));
    }
  };
