import { describe, expect, test } from "vitest";
import { CALLERS } from "../../support/access.ts";
import { personalToken, signUpAdmin } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { filled, operations } from "../../support/openapi.ts";
import { useService } from "../../support/service.ts";

// The core and each feature keep their own rows.
const rows = import.meta.glob(["../access.ts", "../../features/*/access.ts"], {
  eager: true,
  import: "default",
});
const expectations = Object.assign({}, ...Object.values(rows));

test("every route in the OpenAPI document has an expectation", () => {
  expect(operations.map(({ operationId }) => operationId).sort()).toEqual(
    Object.keys(expectations).sort(),
  );
});

describe.each(BACKENDS)("who may do what on %s", (backend) => {
  const service = useService(backend, { metrics: { token: "its-own" } });

  test.each(operations)(
    "$method $path",
    async ({ operationId, method, path, security, responses }) => {
      const [expected, request = () => ({})] = expectations[operationId];
      // A second admin, so that the first may delete itself.
      const owner = { ...(await service.signUp()), spare: await signUpAdmin(service) };
      const callers = [
        service,
        await service.signUp(),
        await personalToken(service, owner, "read"),
        await personalToken(service, owner, "write"),
        await signUpAdmin(service),
        owner,
      ];
      const statuses = [];
      for (const caller of callers) {
        const { id, params, search = "", ...options } = await request(owner);
        const response = await caller.send(
          method,
          filled(path, { id, ...params }) + search,
          options,
        );
        await response.body?.cancel();
        statuses.push(response.status);
      }
      expect(statuses, CALLERS.join(", ")).toEqual(expected);
      expect(Object.keys(responses)).toEqual(expect.arrayContaining(statuses.map(String)));
      expect(security.some(({ bearer }) => bearer)).toBe(expected[0] !== expected.at(-1));
    },
  );

  test("an admin's personal token can't administer", async () => {
    const script = await personalToken(service, await signUpAdmin(service), "write");
    expect((await script.send("GET", "/v1/admin/users")).status).toBe(403);
  });
});
