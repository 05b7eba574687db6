import { beforeAll, expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { fill } from "./support.ts";

const service = useService("memory");
const library = {};

beforeAll(async () => {
  const user = await service.signUp();
  library.send = user.send;
  const draft = (n) => ({ message: `${n} é`.padEnd(n < 60 ? 50_000 : 40, "m"), tags: [] });
  await fill(
    service,
    user,
    Array.from({ length: 400 }, (_, n) => draft(n)),
  );
});

const get = (path, encoding, headers = {}, method = "GET") =>
  library.send(method, path, { headers: { "Accept-Encoding": encoding, ...headers } });

const LISTS = ["/v1/contents?limit=300", "/v1/contents?limit=1000"];

test.each([...LISTS, "/openapi.json"])("%s is compressed for those who want it", async (path) => {
  const [plain, packed] = [await get(path, "identity"), await get(path, "br, gzip")];
  expect(plain.headers.get("content-encoding")).toBeNull();
  expect(packed.headers.get("content-encoding")).toBe("gzip");
  expect(await packed.text()).toBe(await plain.text());
  for (const { headers } of [plain, packed])
    expect(headers.get("vary")).toBe("Origin, Accept-Encoding");
  expect((await get(path, "gzip", {}, "HEAD")).headers.get("content-encoding")).toBe("gzip");
  for (const refusal of ["gzip;q=0, *", "gzip;q=0.5, identity"]) {
    expect((await get(path, refusal, {}, "HEAD")).headers.get("content-encoding")).toBeNull();
  }
});

test.each(LISTS)("%s gets a 304 for its weak ETag", async (path) => {
  const etag = (await get(path, "gzip", {}, "HEAD")).headers.get("etag");
  expect(etag).toMatch(/^W\//);
  const { status, headers } = await get(path, "gzip", { "If-None-Match": etag });
  expect([status, headers.get("etag"), headers.get("content-encoding")]).toEqual([304, etag, null]);
  expect(headers.get("vary")).toBe("Origin, Accept-Encoding");
});

test("a default page is sent as it is", async () => {
  expect((await get("/v1/contents", "gzip")).headers.get("content-encoding")).toBeNull();
});
