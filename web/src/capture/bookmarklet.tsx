import type { ReactNode } from "react";
import { CAPTURE_PATH } from "../location.ts";

// The selection goes in the fragment, where no server or proxy limits its length.
const script = () =>
  `javascript:void open(${JSON.stringify(`${location.origin}${CAPTURE_PATH}?auto_close&`)}` +
  "+new URLSearchParams({url:location.href,title:document.title})" +
  '+"#"+new URLSearchParams({text:getSelection()}),"_blank","noopener")';

export const Bookmarklet = (): ReactNode => (
  <section className="card panel">
    <h2>Save from any page</h2>
    <p className="hint">
      Drag this link to your bookmarks bar. There it opens an editor with the page's title, its
      address and the text you have selected. On Android, install this site from the browser's menu,
      and share links to it.
    </p>
    <p>
      <a
        href={CAPTURE_PATH}
        // React refuses a `javascript:` URL as `href`. The link is only for dragging, since this
        // page's Content Security Policy blocks a click on it.
        ref={(link) => link?.setAttribute("href", script())}
        onClick={(event) => event.preventDefault()}
      >
        Save to Tagger
      </a>
    </p>
  </section>
);
