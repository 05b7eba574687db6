import { z } from "zod";
import { flag, type Settings, text } from "#kit/runtime";

export type LinksConfig = { fetch_titles: boolean; allow_hosts: string[] };

const HOST_AND_PORT = /^(\[[\da-f:.]+\]|[^\s/\\?#@:*[\]]+)(?::([1-9]\d*))?$/i;

const isHost = (host: string) => HOST_AND_PORT.test(host) && URL.canParse(`http://${host}`);

/** Writes a host as `URL` does, in lower case and punycode, so that the two can be compared. */
const normalized = (host: string): string => {
  const port = HOST_AND_PORT.exec(host)?.[2];
  return new URL(`http://${host}`).hostname + (port ? `:${port}` : "");
};

const EXAMPLES = '"wiki.example.org", "10.0.0.5:8080" or "[fd00::5]", with no scheme, path or *';

const host = text
  .refine(isHost, `must be a host such as ${EXAMPLES}`)
  .overwrite((given) => (isHost(given) ? normalized(given) : given));

export const linkSettings: Settings<{ links: LinksConfig }> = {
  links: {
    fetch_titles: flag.default(false),
    allow_hosts: z.array(host, `must be a list of hosts such as ${EXAMPLES}`).default([]),
  },
};
