import { once } from "node:events";
import { createClient } from "graphql-ws";
import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";

const addressOf = ({ url }) => `${url.replace("http", "ws")}/graphql`;

export const stockClient = (service, { token }) => {
  const client = createClient({
    url: addressOf(service),
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${token}` },
    retryAttempts: 0,
  });
  onTestFinished(async () => void (await client.dispose()));
  return client;
};

/** A raw WebSocket, which collects the messages that it receives. */
export const connect = async (service, protocol = "graphql-transport-ws") => {
  const socket = new WebSocket(addressOf(service), protocol);
  const received = [];
  socket.on("message", (data) => received.push(JSON.parse(data)));
  const closed = new Promise((resolve) =>
    socket.on("close", (code, reason) => resolve({ code, reason: String(reason) })),
  );
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  const send = (message) => socket.send(JSON.stringify(message));
  const start = (id, query) => send({ id, type: "subscribe", payload: { query } });
  return {
    socket,
    received,
    closed,
    send,
    start,
    greet: ({ token }) =>
      send({ type: "connection_init", payload: { authorization: `Bearer ${token}` } }),
    /** Starts an operation, and returns the first message that answers it. */
    async ask(query) {
      const id = crypto.randomUUID();
      start(id, query);
      const answer = () => received.find((message) => message.id === id);
      await expect.poll(answer, { interval: 5 }).toBeDefined();
      return answer();
    },
  };
};

export const connectAs = async (service, user) => {
  const peer = await connect(service);
  peer.greet(user);
  await once(peer.socket, "message");
  expect(peer.received.splice(0)).toEqual([{ type: "connection_ack" }]);
  return peer;
};
