import { useQueryClient } from "@tanstack/react-query";
import { createParser } from "eventsource-parser";
import { useEffect, useState } from "react";
import { type Api, isStatus } from "./answer.ts";
import { useLoggedIn } from "./context.ts";
import { endOutage } from "./outage.ts";

const SETTLE_MS = 150;
const MAX_RETRY_MS = 10_000;
/** The server sends a heartbeat every 10 seconds. */
const SILENCE_MS = 30_000;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

// EventSource can't send a bearer token, so the stream is read through fetch.
const follow = async (api: Api, stop: AbortSignal, onOpen: () => void, onEvent: () => void) => {
  const silence = new AbortController();
  const signal = AbortSignal.any([stop, silence.signal]);
  const { body } = await api.v1.events.$get({ header: {} }, { init: { signal } });
  onOpen();
  const parser = createParser({ onEvent });
  let timer = 0;
  const write = (text: string) => {
    clearTimeout(timer);
    timer = window.setTimeout(() => silence.abort(), SILENCE_MS);
    parser.feed(text);
  };
  await body?.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }));
};

const usePageIsVisible = (): boolean => {
  const [isVisible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const update = () => setVisible(!document.hidden);
    document.addEventListener("visibilitychange", update);
    return () => document.removeEventListener("visibilitychange", update);
  }, []);
  return isVisible;
};

/**
 * Refetches everything on screen whenever the server reports a change. Returns false while the
 * change feed is disconnected.
 */
export const useLiveUpdates = (): boolean => {
  const { api, library } = useLoggedIn();
  const isOpen = !library.fallback;
  const queries = useQueryClient();
  const [isLive, setLive] = useState(true);
  // A browser allows only six connections to a server, so a hidden tab closes its stream.
  const isVisible = usePageIsVisible();

  useEffect(() => {
    if (!isVisible || !isOpen) return undefined;
    const stop = new AbortController();
    let isStale = false;
    let isReading = false;

    // A burst of changes causes one refetch, and another if more changes arrive meanwhile.
    const refresh = async () => {
      isStale = true;
      if (isReading) return;
      isReading = true;
      while (isStale) {
        await sleep(SETTLE_MS);
        // Invalidating doesn't restart a query's first fetch, which may have missed the change. So
        // the loop runs again while such a fetch is under way.
        isStale =
          queries.isFetching({
            predicate: ({ state }) => !state.dataUpdatedAt && !state.errorUpdatedAt,
          }) > 0;
        await queries.invalidateQueries();
      }
      isReading = false;
    };

    const keepFollowing = async () => {
      let failures = 0;
      const onOpen = () => {
        endOutage();
        failures = 0;
        setLive(true);
        void refresh();
      };
      while (!stop.signal.aborted) {
        await follow(api, stop.signal, onOpen, refresh).catch((error: unknown) => {
          // The user may have been removed from the group, which a refetch will show.
          if (isStatus(error, 404)) void refresh();
          failures += 1;
          if (failures > 1) setLive(false);
        });
        await sleep(Math.min(MAX_RETRY_MS, 250 * 2 ** failures));
      }
    };
    void keepFollowing();
    // The stream can survive a short outage, so it may not reconnect and repeat the failed reads.
    const onOnline = () => {
      endOutage();
      void refresh();
    };
    addEventListener("online", onOnline, stop);
    return () => stop.abort();
  }, [api, queries, isVisible, isOpen]);

  return isLive || !isOpen;
};
