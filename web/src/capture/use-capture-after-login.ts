import { useLayoutEffect } from "react";
import type { SessionState } from "../api/session.ts";
import { CAPTURE_PATH } from "../location.ts";
import { ifStorable } from "../storage.ts";

const KEY = "tagger capture";

/** A login at another site comes back to `/`, so the tab remembers what it was about to save. */
export const useCaptureAfterLogin = (status: SessionState["status"]): void =>
  useLayoutEffect(() => {
    ifStorable(() => {
      if (status === "out" && location.pathname === CAPTURE_PATH) {
        sessionStorage.setItem(KEY, location.href);
      }
      const address = sessionStorage.getItem(KEY);
      if (status !== "in" || !address) return;
      sessionStorage.removeItem(KEY);
      history.replaceState(null, "", address);
      dispatchEvent(new PopStateEvent("popstate"));
    });
  }, [status]);
