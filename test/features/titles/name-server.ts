import { createSocket } from "node:dgram";
import dns from "node:dns/promises";
import { once } from "node:events";
import { onTestFinished } from "vitest";

const HEADER_BYTES = 12;
const TYPE_A = 1;

/** The answer to a DNS query (RFC 1035 §4.1), with a record for each IPv4 address. */
const answerTo = (query, addresses) => {
  const end = query.indexOf(0, HEADER_BYTES) + 5;
  const given = query.readUInt16BE(end - 4) === TYPE_A ? addresses : [];
  const header = [query[0], query[1], 0x81, 0x80, 0, 1, 0, given.length, 0, 0, 0, 0];
  const record = (address) => [
    0xc0,
    HEADER_BYTES,
    0,
    TYPE_A,
    0,
    1,
    0,
    0,
    0,
    0,
    0,
    4,
    ...address.split("."),
  ];
  return Buffer.from([...header, ...query.subarray(HEADER_BYTES, end), ...given.flatMap(record)]);
};

/**
 * Until the test ends, this process asks a DNS server on loopback that resolves every name to these
 * addresses.
 */
export const useNameServer = async (addresses = ["127.0.0.1"]) => {
  const server = createSocket("udp4");
  server.on("message", (query, { port, address }) =>
    server.send(answerTo(query, addresses), port, address),
  );
  await once(server.bind(0, "127.0.0.1"), "listening");
  const before = dns.getServers();
  dns.setServers([`127.0.0.1:${server.address().port}`]);
  onTestFinished(() => {
    dns.setServers(before);
    server.close();
  });
};
