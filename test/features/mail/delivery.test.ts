import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { done, ok } from "#kit/domain";
import { parseConfig } from "../../../src/config.ts";
import { createBackground, MAX_PENDING } from "../../../src/infrastructure/mail/background.ts";
import { mailboxOf, serverOf } from "../../../src/infrastructure/mail/settings.ts";
import { openSmtpSender } from "../../../src/infrastructure/mail/smtp.ts";
import { bodyOf, expectProblem, startService } from "../../support/service.ts";
import { codeIn, listenForMail } from "./smtp-server.ts";
import { confirm, mail, putAddress } from "./support.ts";

const database = { kind: "memory" };
const NO_TLS = { disabledCommands: ["STARTTLS"], allowInsecureAuth: true };

const start = async (options, username = "ada") => {
  const { inbox, port, close } = await listenForMail(options);
  onTestFinished(close);
  const url = `${options.secure ? "smtps" : "smtp"}://me:p%40ss@127.0.0.1:${port}`;
  const service = await startService({ database, mail: { ...mail, url } });
  return { inbox, service, user: await service.signUp(username) };
};

test.each([
  ["STARTTLS", {}, true],
  ["implicit TLS", { secure: true }, true],
  ["no TLS", NO_TLS, false],
])("a code arrives with %s", async (_, options, secure) => {
  const { inbox, service, user } = await start(options);
  await bodyOf(putAddress(user, "ada@example.org"), 202);
  await service.dependencies.outbox.finished();
  expect(inbox).toMatchObject([{ to: ["ada@example.org"], secure, user: ["me", "p@ss"] }]);
  await bodyOf(confirm(user, codeIn(inbox[0])), 204);
});

test.each([
  ["https://notes.example.com/path", "notes.example.com"],
  ["http://192.0.2.1:8080", "example.org"],
  ["http://localhost", "example.org"],
  [undefined, "example.org"],
])("with the public URL %s, the server is greeted as %s", async (public_url, greeting) => {
  const { inbox, port, close } = await listenForMail(NO_TLS);
  onTestFinished(close);
  const url = `smtp://127.0.0.1:${port}`;
  const service = await startService({ database, api: { public_url }, mail: { ...mail, url } });
  await bodyOf(putAddress(await service.signUp(), "ada@example.org"), 202);
  await service.dependencies.outbox.finished();
  expect(inbox).toMatchObject([{ greeting }]);
});

test.each([
  ["no TLS", NO_TLS],
  ["a self-signed certificate", {}],
])("the rules for a remote server refuse %s", async (_, options) => {
  const { inbox, port, close } = await listenForMail(options);
  onTestFinished(close);
  const server = { ...serverOf("smtp://mail.example.org"), host: "127.0.0.1", port };
  const log = { error: vi.fn() };
  const sender = await openSmtpSender(server, mailboxOf(mail.from), log);
  await sender.send({ to: "ada@example.org", subject: "s", text: "t" });
  expect(inbox).toEqual([]);
  expect(log.error).toHaveBeenCalledOnce();
});

test.each([
  "a@example.org\r\nBcc: e@example.org",
  "a@example.org,e@example.org",
  "a@example.org <e@example.org>",
  "a@example.org;e",
  "e%example.net@example.org",
])("%j is refused, since it could name another recipient", async (address) => {
  const service = await startService({ database, mail });
  await expectProblem(putAddress(await service.signUp(), address), 400, "invalid_request");
});

test("a username adds no header, recipient or line to a mail", async () => {
  const { inbox, service, user } = await start(NO_TLS, "a\r\nBcc: e@example.org\r\nCode: 1");
  await bodyOf(putAddress(user, "o'neil+x@example.org"), 202);
  await service.dependencies.outbox.finished();
  await bodyOf(confirm(user, codeIn(inbox[0])), 204);
  // Only a mail to a confirmed address has the username.
  const json = { username: user.username, purpose: "login" };
  await bodyOf(service.send("POST", "/v1/auth/mail", { json }), 202);
  await service.dependencies.outbox.finished();
  expect(inbox[1].text).toContain("Bcc: e@example.org");
  expect(inbox.map(({ to }) => to)).toEqual(Array(2).fill(["o'neil+x@example.org"]));
  expect(inbox.map(({ text }) => text.match(/^(Bcc|Code):/gm))).toEqual(Array(2).fill(["Code:"]));
});

test("closing the service waits for a mail that is being sent", async () => {
  const { inbox, service, user } = await start(NO_TLS);
  await bodyOf(putAddress(user, "ada@example.org"), 202);
  await service.close();
  expect(inbox).toMatchObject([{ to: ["ada@example.org"] }]);
});

test("a failed delivery is logged without the code, even if the server quotes it", async () => {
  const refusal = (sent) => Object.assign(new Error(codeIn(sent)), { responseCode: 554 });
  const { inbox, service, user } = await start({ ...NO_TLS, refusal });
  await bodyOf(putAddress(user, "ada@example.org"), 202);
  await service.dependencies.outbox.finished();
  expect(service.logs).toContainEqual(
    expect.objectContaining({ msg: "A mail was not delivered", reply: 554 }),
  );
  expect(JSON.stringify(service.logs)).not.toMatch(new RegExp(`${codeIn(inbox[0])}|p(@|%40)ss`));
});

test("a request for a code is answered before its user is looked up", async () => {
  const service = await startService({ database, mail });
  let release = (_) => {};
  const lookup = new Promise((resolve) => {
    release = resolve;
  });
  const find = vi.spyOn(service.dependencies.users, "findByName").mockReturnValue(lookup);
  const json = { username: "ada", purpose: "login" };
  await bodyOf(service.send("POST", "/v1/auth/mail", { json }), 202);
  release(ok(undefined));
  await service.dependencies.outbox.finished();
  expect(find).toHaveBeenCalledOnce();
});

test("pending work is bounded", async () => {
  const { later, finished } = createBackground(pino({ level: "silent" }));
  const task = vi.fn(async () => done);
  for (let n = 0; n < MAX_PENDING + 9; n++) later(task);
  await finished();
  expect(task).toHaveBeenCalledTimes(MAX_PENDING);
});

test.each([true, false])("/v1/auth says that mail is %s", async (isOn) => {
  const service = await startService({ database, ...(isOn && { mail }) });
  expect(await bodyOf(service.send("GET", "/v1/auth"))).toMatchObject({ mail: isOn });
});

test.each(["http://u:hidden@host", "smtp://u:hidden%@host", "smtp://u:hidden@host?ignoreTLS=1"])(
  "%s is refused, and its password not shown",
  (url) => {
    const parse = () => parseConfig({ mail: { ...mail, url } });
    expect(parse).toThrow(/must be a URL/);
    expect(parse).not.toThrow(/hidden/);
  },
);

test("a url needs a sender's address", async () => {
  await expect(startService({ database, mail: { url: mail.url } })).rejects.toThrow("mail.from");
});
