import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/**
 * The server's TCP keepalive would drop a silent client after this long. A proxy answers those
 * probes, so it has to drop the connection itself.
 */
const FORGOTTEN_AFTER_MS = 25_000;

/** Stands between the service and its database, and fails as a network does. */
export const startProxy = async ({ host, port }) => {
  const sockets = new Set();
  let mode = "pass";

  const track = (socket) => {
    sockets.add(socket);
    return socket.on("error", () => {}).on("close", () => sockets.delete(socket));
  };
  const server = createServer((client) => {
    track(client);
    if (mode === "cut") client.resetAndDestroy();
    if (mode !== "pass") return;
    const upstream = track(
      host.startsWith("/") ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host),
    );
    client.pipe(upstream).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const cut = () => {
    mode = "cut";
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });

  return {
    address: { host: "127.0.0.1", port: server.address().port },
    cut,
    /** Open connections stay open, and silent even once the network is mended. */
    hang() {
      mode = "hang";
      for (const socket of sockets) {
        socket.unpipe().pause();
        setTimeout(() => socket.destroy(), FORGOTTEN_AFTER_MS).unref();
      }
    },
    mend() {
      mode = "pass";
    },
  };
};
