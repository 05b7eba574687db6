import { once } from "node:events";
import { createServer } from "node:http";

export const HTML = { "Content-Type": "text/html" };

/** A web site on loopback. Each of its pages is a text, or a function that answers. */
export const openSite = async (pages) => {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    const page = pages[request.url];
    if (typeof page === "function") page(response, request);
    else response.writeHead(page ? 200 : 404, HTML).end(page ?? "<title>Not found</title>");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const close = () => server.close().closeAllConnections();
  return { host, url: `http://${host}`, requests, close };
};
