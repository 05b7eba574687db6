import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const openSocket = async ({ url }, sent) => {
  const socket = connect(new URL(url).port, "127.0.0.1");
  await once(socket, "connect");
  socket.write(sent);
  onTestFinished(() => socket.destroy());
  return socket;
};

export const FRAMINGS = ["declared", "chunked"];

/** Posts 2 MiB, asks for /healthcheck on the same connection, and gives the statuses that came. */
export const statusesAfterLargePost = async (service, path, framing, token = "") => {
  const body = " ".repeat(2 * 1024 * 1024);
  const framed =
    framing === "declared"
      ? `Content-Length: ${body.length}\r\n\r\n${body}`
      : `Transfer-Encoding: chunked\r\n\r\n${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`;
  const socket = await openSocket(
    service,
    `POST ${path} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer ${token}\r\n` +
      `Content-Type: application/json\r\n${framed}` +
      "GET /healthcheck HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n",
  );
  return (await text(socket)).match(/(?<=HTTP\/1.1 )\d+/g).map(Number);
};

/** Sends a request without its last byte. The returned function sends it and gives the status. */
export const holdBack = async (service, { token }, line, body) => {
  const head = `Host: x\r\nAuthorization: Bearer ${token}\r\nContent-Type: application/json`;
  const socket = await openSocket(
    service,
    `${line} HTTP/1.1\r\n${head}\r\nConnection: close\r\nContent-Length: ${body.length + 1}\r\n\r\n${body}`,
  );
  // Once this later request is answered, the first one has passed the guard.
  await fetch(`${service.url}/v1/me`, { headers: { Authorization: `Bearer ${token}` } });
  return async () => {
    socket.write(" ");
    return Number((await text(socket)).split(" ")[1]);
  };
};
