import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export const codeIn = (mail) => /^Code: (\S+)\r?$/m.exec(mail.text)[1];

/** A real server on loopback, with a self-signed certificate. */
export const listenForMail = async ({ refusal, ...options } = {}) => {
  const inbox = [];
  const server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    logger: false,
    onAuth: ({ username, password }, _, accept) => accept(null, { user: [username, password] }),
    async onData(stream, { envelope, secure, user, hostNameAppearsAs: greeting }, accept) {
      const to = envelope.rcptTo.map(({ address }) => address);
      const mail = { to, secure, user, greeting, text: await text(stream) };
      inbox.push(mail);
      accept(refusal?.(mail));
    },
    ...options,
  });
  // A client that distrusts the certificate hangs up.
  server.on("error", () => {});
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve));
  return { inbox, port: server.server.address().port, close };
};
