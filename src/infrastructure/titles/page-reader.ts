import { codeOf, type Logger } from "#kit/runtime";
import { parseAddress } from "../../domain/links/addresses.ts";
import { NO_PREVIEW, type ReadPage } from "../../domain/titles/titles.ts";
import { previewIn } from "./html.ts";
import { pageText } from "./page-text.ts";
import { requestPage } from "./request.ts";
import type { LinksConfig } from "./settings.ts";
import { UnreadablePage } from "./unreadable.ts";

/** `timeoutMs` covers the DNS lookups, the redirects and the page together. */
export const pageReader =
  ({ allow_hosts: allowedHosts }: LinksConfig, log: Logger, timeoutMs = 5000): ReadPage =>
  async (address) => {
    const signal = AbortSignal.timeout(timeoutMs);
    try {
      const url = parseAddress(address);
      if (!url) throw new UnreadablePage("not_http");
      const answer = await requestPage(url, { allowedHosts, signal });
      return previewIn(await pageText(answer).finally(() => answer.destroy()));
    } catch (error) {
      log.info({ reason: signal.aborted ? "timeout" : codeOf(error) }, "A page gave no title");
      return NO_PREVIEW;
    }
  };
