import { expect, test } from "vitest";
import { parseConfig } from "../../../src/config.ts";
import { isAllowedHost, isPublicAddress } from "../../../src/infrastructure/titles/address-rule.ts";

test("addresses of the internet are public, right up to the edges of the private ranges", () => {
  const addresses = [
    ...["1.1.1.1", "9.255.255.255", "11.0.0.0", "100.63.255.255", "100.128.0.0"],
    ...["172.15.255.255", "172.32.0.0", "192.169.0.0", "223.255.255.255"],
    ...["2606:4700::1111", "2a00:1450:4001::200e"],
  ];
  expect(addresses.filter(isPublicAddress)).toEqual(addresses);
});

test.each(
  Object.entries({
    "this machine": ["127.0.0.1", "127.255.0.9", "0.0.0.0", "0.1.2.3", "::1", "::"],
    "a private network": ["10.0.0.1", "172.16.0.1", "172.31.255.255", "192.168.1.1", "100.64.0.1"],
    "a private IPv6 network": ["fc00::1", "fd12::1", "fe80::1", "fe80::1%eth0", "fec0::1"],
    "a cloud's own services": [
      "169.254.169.254",
      "100.100.100.200",
      "168.63.129.16",
      "fd00:ec2::254",
    ],
    "a wrapped IPv4 address": [
      "::ffff:7f00:1",
      "::7f00:1",
      "64:ff9b::a00:1",
      "2002:a00:1::",
      "2001::1",
    ],
    "another spelling of loopback": ["2130706433", "0x7f.0.0.1", "0177.0.0.1", "127.1"],
    "no single host": ["224.0.0.1", "255.255.255.255", "240.0.0.1", "198.18.0.1", "ff02::1"],
    "no address at all": ["", "example.org", "1.2.3.4.5"],
  }),
)("%s is not public", (_, addresses) => {
  expect(addresses.filter(isPublicAddress)).toEqual([]);
});

const allowed = (allow_hosts) => parseConfig({ links: { allow_hosts } }).links.allow_hosts;

test("allow_hosts names a host exactly, in any spelling, with or without its port", () => {
  const hosts = allowed(["Wiki.Büro.example", "10.0.0.5:80", "[FD00:0::5]:8443"]);
  const isAllowed = (address) => isAllowedHost(new URL(address), hosts);
  const named = ["https://wiki.büro.example:9000/a", "http://10.0.0.5/", "https://[fd00::5]:8443/"];
  const others = [
    ...["https://a.wiki.büro.example/", "https://wiki.büro.example.org/", "https://10.0.0.5/"],
    ...["http://10.0.0.5:81/", "http://10.0.0.5@a.example/", "https://[fd00::5]/"],
  ];
  expect([...named, ...others].filter(isAllowed)).toEqual(named);
});

test.each(["https://wiki.example", "wiki.example/a", "*.example", "10.0.0.0/8", "::1", "a:99999"])(
  "allow_hosts refuses %s, and says what it takes",
  (host) => expect(() => allowed([host])).toThrow(/allow_hosts.*must be a host such as/),
);
