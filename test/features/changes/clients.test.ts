import { EventSource } from "eventsource";
import createClient from "openapi-fetch";
import { expect, onTestFinished, test } from "vitest";
import { useService } from "../../support/service.ts";

const service = useService("memory");

// Version 3 takes ids only from events.
test("eventsource gets a resync after losing a stream that had no change yet", async () => {
  const Authorization = `Bearer ${(await service.signUp()).token}`;
  const cut = new TransformStream();
  const controller = new AbortController();
  const source = new EventSource(`${service.url}/v1/events`, {
    async fetch(url, init) {
      const response = await fetch(url, { ...init, headers: { ...init.headers, Authorization } });
      if (controller.signal.aborted) return response;
      const { signal } = controller;
      response.body.pipeTo(cut.writable, { signal }).catch(() => {});
      return new Response(cut.readable, response);
    },
  });
  onTestFinished(() => source.close());
  const next = (name) => new Promise((resolve) => source.addEventListener(name, resolve));
  await next("ready");
  controller.abort(new Error("cut"));
  expect((await next("resync")).data).toBe('{"type":"resync"}');
});

test("openapi-fetch gives the stream by the documented recipe", async () => {
  const headers = {
    Authorization: `Bearer ${(await service.signUp()).token}`,
    "Last-Event-ID": "0",
  };
  const client = createClient({ baseUrl: service.url, headers });
  const reader = (await client.GET("/v1/events", { parseAs: "stream" })).data.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toContain("event: resync");
  await reader.cancel();
});
