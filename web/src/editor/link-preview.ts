import { bookmarkIn, firstLineOf, messageOf } from "../../../src/domain/links/link.ts";
import { type Answer, type Api, bodyOf, hasCode } from "../api/answer.ts";

type Preview = Answer<Api["v1"]["link-preview"]["$get"]>;

let areTitlesOff = false;

/** The last request, so that pasting a link and saving it at once fetches its preview only once. */
let latest: { url: string; preview: Promise<Preview | undefined> } | undefined;

const previewOf = (api: Api, url: string): Promise<Preview | undefined> => {
  if (latest?.url === url) return latest.preview;
  const preview = bodyOf(api.v1["link-preview"].$get({ query: { url } })).catch((error) => {
    areTitlesOff ||= hasCode(error, "titles_not_enabled");
    return undefined;
  });
  latest = { url, preview };
  return preview;
};

/**
 * Adds the linked page's title above a message that starts with a web link, and the page's
 * description if the message has no note. Returns undefined if there is nothing to add.
 */
export const withTitle = async (api: Api, message: string): Promise<string | undefined> => {
  const bookmark = bookmarkIn(message);
  if (areTitlesOff || !bookmark || bookmark.title) return undefined;
  const { link, note } = bookmark;
  if (firstLineOf(message).trim() !== link || !/^(https?:|www\.)/i.test(link)) return undefined;
  const { title, description } = (await previewOf(api, link)) ?? {};
  return title ? messageOf({ title, link, note: note || (description ?? "") }) : undefined;
};
