import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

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
    /** Open connections stay open, and silent for good. */
    hang() {
      mode = "hang";
      for (const socket of sockets) socket.unpipe().pause();
    },
    mend() {
      mode = "pass";
    },
  };
};
