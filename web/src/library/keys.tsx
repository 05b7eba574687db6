import { Fragment, type ReactNode, useState } from "react";
import { useLoggedIn } from "../api/context.ts";
import { Dialog } from "../components/dialog.tsx";
import { useKey } from "../components/use-key.ts";
import { focusedCard, stepFocus } from "./card-focus.ts";
import "./keys.css";

const HELP = {
  n: "Write a new content",
  j: "Go to the next content",
  k: "Go to the previous content",
  e: "Edit that content",
  u: "Undo the last deletion",
  "/": "Search",
  "Ctrl+Enter": "Save",
  Esc: "Clear the selection",
  "?": "Show these keys",
};

/** The library's keys, and for writers, whom most of them serve, a button for their help. */
export const Keys = (): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const [isHelping, setHelping] = useState(false);
  useKey("n", () => document.querySelector<HTMLElement>("#results .editor textarea")?.focus());
  useKey("j", () => stepFocus(1));
  useKey("k", () => stepFocus(-1));
  useKey("e", () => focusedCard()?.querySelector<HTMLElement>("[aria-keyshortcuts=e]")?.click());
  useKey("?", () => setHelping(true));

  return (
    <>
      {canWrite && (
        <button type="button" className="quiet keys-button" onClick={() => setHelping(true)}>
          Keys
        </button>
      )}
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
