import { expect, test } from "vitest";
import { clientAddress } from "../src/http/access/origin.ts";

test.each([
  ["203.0.113.9", "192.0.2.1", "203.0.113.9"],
  ["::ffff:10.0.0.1", "198.51.100.1, 192.0.2.1:4711, 10.0.0.2", "192.0.2.1"],
  ["10.0.0.1", "nonsense", "10.0.0.1"],
  ["::1", "[2001:db8:0:1:2:3:4:5]:80", "2001:db8:0:1::/64"],
  ["::1", "", "::1"],
])("the peer %s forwarding %j is the client %s", (peer, forwardedFor, client) => {
  expect(clientAddress(peer, forwardedFor, ["10.0.0.0/8", "::1"])).toBe(client);
});
