import { Fragment, type ReactNode, useState } from "react";
import { Dialog } from "../components/dialog.tsx";
import { IconButton } from "../components/icon-button.tsx";
import { useKey } from "../components/use-key.ts";
import { focusedCard, stepFocus } from "./card-focus.ts";

const HELP = {
  "/": "Search",
  n: "Add a link or a note",
  "j k": "Go to the next item, the previous",
  o: "Open its link",
  e: "Edit it",
  r: "Mark it as read or unread",
  a: "Archive it",
  d: "Delete it",
  x: "Select it",
  u: "Undo",
  "Ctrl+Enter": "Save",
  Esc: "Leave a field, or clear the selection",
  "?": "Show these keys",
};

/** Makes a key click a control of the focused card. Holding the key down clicks only once. */
const useCardKey = (key: string, control = `[aria-keyshortcuts=${key}]`) =>
  useKey(key, ({ repeat }) => {
    if (!repeat) focusedCard()?.querySelector<HTMLElement>(control)?.click();
  });

/** Registers the list's keyboard shortcuts, and shows a button that lists them. */
export const Keys = (): ReactNode => {
  const [isHelping, setHelping] = useState(false);
  useKey("j", () => stepFocus(1));
  useKey("k", () => stepFocus(-1));
  useCardKey("o", ".message a");
  useCardKey("e");
  useCardKey("r");
  useCardKey("a");
  useCardKey("d");
  useCardKey("x");
  useKey("?", () => setHelping(true));

  return (
    <>
      <IconButton id="keys" icon="keys" title="Keys" onClick={() => setHelping(true)} />
      {isHelping && (
        <Dialog title="Keys" className="keys" onClose={() => setHelping(false)}>
          {(close) => (
            <>
              <dl>
                {Object.entries(HELP).map(([key, action]) => (
                  <Fragment key={key}>
                    <dt>
                      <kbd>{key}</kbd>
                    </dt>
                    <dd>{action}</dd>
                  </Fragment>
                ))}
              </dl>
              <div className="buttons">
                <button type="button" onClick={close}>
                  Close
                </button>
              </div>
            </>
          )}
        </Dialog>
      )}
    </>
  );
};
