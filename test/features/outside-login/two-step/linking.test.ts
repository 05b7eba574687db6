import { afterAll, describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { expectProblem, PASSWORD, useService } from "../../../support/service.ts";
import { turnOn } from "../../two-step/support.ts";
import { plainProvider } from "../providers.ts";
import { goThrough, withProviders } from "../support.ts";

const hub = await plainProvider();
afterAll(hub.close);

describe.each(BACKENDS)("outside login with a second step on %s", (backend) => {
  const service = useService(backend, withProviders({ hub: hub.config }));

  test("linking an identity takes the second step's code, since the identity will skip it", async () => {
    const user = await turnOn(await service.signUp());
    const link = (otp?) =>
      user.send("POST", "/v1/me/identities", {
        json: { provider: "hub", password: PASSWORD, otp },
      });
    await expectProblem(link(), 403, "otp_required");
    await expectProblem(link("wrong"), 403, "wrong_otp");
    const [otp] = user.recoveryCodes;
    expect(await goThrough(service, "hub", { id: 1 }, user, PASSWORD, otp)).toBe("/?view=account");
  });
});
