import { describe, expect, test } from "vitest";
import { CALLERS } from "../../support/access.ts";
import { personalToken, signUpAdmin } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { accessOf, operations } from "../../support/openapi.ts";
import { callerMakers, newOwner, rowOf, rows, sendTo } from "../../support/rows.ts";
import { clientOf, useService } from "../../support/service.ts";

const byCaller = (values) => Object.fromEntries(values.map((one, index) => [CALLERS[index], one]));

test("every row of an access.ts is that of a route", () => {
  const ids = operations.map(({ operationId }) => operationId);
  const strays = Object.keys(rows).filter((id) => !ids.includes(id));
  expect(strays, "Delete these rows, or run `npm run openapi` if they are new").toEqual([]);
});

describe.each(BACKENDS)("who may do what on %s", (backend) => {
  const service = useService(backend, { metrics: { token: "its-own" } });

  test.each(operations)("$method $path", async (operation) => {
    const { statuses: expected, requestFor } = rowOf(operation);
    const owner = await newOwner(service);
    const statusFor = async (caller) => {
      const response = await sendTo(caller, operation, await requestFor(owner));
      await response.body?.cancel();
      return response.status;
    };
    const access = accessOf(operation);
    if (access === "optional") expect(await statusFor(clientOf(service.url, "bad"))).toBe(401);

    // All are made first, since a request may delete the owner.
    const callers = [];
    for (const make of callerMakers) callers.push(await make(service, owner));
    const statuses = [];
    for (const caller of callers) statuses.push(await statusFor(caller));

    expect(byCaller(statuses)).toEqual(byCaller(expected));
    expect(Object.keys(operation.responses)).toEqual(expect.arrayContaining(statuses.map(String)));
    const [asNobody, asOwner] = [statuses[0], statuses.at(-1)];
    if (access === "public") expect(asNobody, "It is documented as public").toBe(asOwner);
    if (access === "guarded") {
      expect([asNobody, asOwner === 401], "It is documented as guarded").toEqual([401, false]);
    }
  });

  test("an admin's personal token can't administer", async () => {
    const script = await personalToken(service, await signUpAdmin(service), "write");
    expect((await script.send("GET", "/v1/admin/users")).status).toBe(403);
  });
});
