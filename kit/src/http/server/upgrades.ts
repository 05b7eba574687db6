import { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";

/** Takes a connection over, and must close it once the service is draining. */
export type UpgradeHandler = (
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
) => Promise<void>;

/** By path. No middleware runs before them. */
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
 * Once a server listens for upgrades, Node gives it every offer, such as the `h2c` that Java's
 * client adds to ordinary calls. Requests of this class hide the offers that no handler takes.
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
