// A contract's `request.body` is either JSON or a form. linkding takes both on one route, so these
// routes only document their bodies, and read them here.
import { type RouteConfig, z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv, ErrorRow } from "#kit/http";
import { bodyText, faultsIn, JSON_TYPE, kitErrors, problem, strictBody } from "#kit/http";

const MULTIPART = "multipart/form-data";
const URL_ENCODED = "application/x-www-form-urlencoded";

export const bodyFailures: readonly ErrorRow[] = [
  kitErrors.InvalidRequest,
  kitErrors.MalformedBody,
  kitErrors.RequestTimedOut,
  kitErrors.BodyTooLarge,
  kitErrors.UnsupportedMediaType,
  kitErrors.UnsupportedEncoding,
];

/** For a contract's `requestBody`. */
export const jsonOrForm = (fields: z.ZodType): RouteConfig["requestBody"] => {
  const { $schema: _, ...described } = z.toJSONSchema(fields, { io: "input" });
  // Zod and the OpenAPI library each have their own type for the same JSON Schema.
  const media = { schema: described as object };
  return { required: true, content: { [JSON_TYPE]: media, [MULTIPART]: media } };
};

const readMultipart = async (c: Context<AppEnv>, type: string): Promise<FormData> => {
  const body = new Response(await bodyText(c), { headers: { "Content-Type": type } });
  return body.formData().catch(() => {
    const reason = "It is not the multipart form that its Content-Type announces.";
    throw problem({ kind: "MalformedBody", reason });
  });
};

/** A field that is given once is a text, and one that is repeated a list. */
const objectOf = (form: Iterable<[string, unknown]>): object => {
  const lists = new Map<string, unknown[]>();
  for (const [spelt, value] of form) {
    const name = spelt.replace(/\[\]$/, "");
    const list = lists.get(name) ?? [];
    list.push(value);
    lists.set(name, list);
  }
  return Object.fromEntries([...lists].map(([name, all]) => [name, all.length > 1 ? all : all[0]]));
};

const readBody = async (c: Context<AppEnv>): Promise<unknown> => {
  const type = c.req.header("content-type") ?? "";
  const isOf = (wanted: string) => type.toLowerCase().startsWith(wanted);
  if (isOf(MULTIPART)) return objectOf(await readMultipart(c, type));
  const isForm = isOf(URL_ENCODED);
  await strictBody(isForm ? URL_ENCODED : JSON_TYPE)(c, async () => {});
  if (!isForm) return c.req.json();
  const text = await c.req.text();
  // curl labels any body as a form by default. JSON that is read as a form would be one unknown
  // field, and the request would silently change nothing.
  if (/^\s*\{/.test(text)) throw problem({ kind: "UnsupportedMediaType", expected: JSON_TYPE });
  return objectOf(new URLSearchParams(text));
};

/**
 * Reads and validates the body. A client can delay its body until after its access was revoked, so
 * `confirm` checks the access again once the body has arrived.
 */
export const readFields = async <Fields>(
  c: Context<AppEnv>,
  fields: z.ZodType<Fields>,
  confirm: () => Promise<unknown>,
): Promise<Fields> => {
  const parsed = fields.safeParse(await readBody(c));
  await confirm();
  if (parsed.success) return parsed.data;
  throw problem({ kind: "InvalidRequest", errors: parsed.error.issues.flatMap(faultsIn) });
};
