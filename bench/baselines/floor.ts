// The floor: bare node:http and postgres.js, with no authentication, validation or logs.
import { createServer, type IncomingMessage } from "node:http";
import { createClient } from "../../src/infrastructure/postgres/connection.ts";
import { PLANNER_SETTINGS } from "../../src/infrastructure/postgres/pool.ts";
import {
  adding,
  announce,
  POOL_SIZE,
  pageOf,
  pageStatement,
  type Statement,
  setup,
} from "./shared.ts";

const sql = createClient(setup.address, { max: POOL_SIZE, connection: PLANNER_SETTINGS });
const run = ({ text, values }: Statement) =>
  sql.unsafe<Record<string, string>[]>(text, values, { prepare: true });

const bodyOf = (request: IncomingMessage) =>
  new Promise<string>((resolve) => {
    let body = "";
    request.setEncoding("utf8").on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", () => resolve(body));
  });

const answerTo = async (request: IncomingMessage) => {
  if (request.method === "GET") {
    const tags = new URLSearchParams(request.url?.split("?")[1]).getAll("tag");
    return pageOf(await run(pageStatement(setup.userId, tags)));
  }
  const { statement, answer } = adding(setup.userId, JSON.parse(await bodyOf(request)));
  await run(statement);
  return answer;
};

announce(
  createServer(async (request, response) => {
    const body = JSON.stringify(await answerTo(request));
    response.setHeader("Content-Type", "application/json").end(body);
  }),
);
