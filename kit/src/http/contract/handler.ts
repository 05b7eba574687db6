import type { RouteHandler, z } from "@hono/zod-openapi";
import type { Context, Input, TypedResponse } from "hono";
import type { StatusCode } from "hono/utils/http-status";
import type { JSONParsed } from "hono/utils/types";
import type { AppEnv } from "../env.ts";
import type { Contract } from "./contract.ts";

type Variables = AppEnv["Variables"];
type Headers = Record<string, string | string[]>;
type Bytes = string | ArrayBuffer | ReadableStream | Uint8Array<ArrayBuffer>;

/** The type of the JSON body that one of a contract's `responses` declares. */
type JsonOf<Declared> = Declared extends { content: infer Content }
  ? Content[keyof Content & `${string}json`] extends { schema: infer Schema }
    ? z.output<Schema>
    : never
  : never;

/** No value has this type. It only makes the compiler's error message name the wrong field. */
type Field<Name> = { name: Name; value: never };
type Fields<Body> = { [Name in keyof Body]: Body[Name] | Field<Name> };
type Answer<Body> = Body extends Record<string, unknown> ? Fields<Body> : Body;

/**
 * Hono's context, with a `json` and a `body` that take only what the contract declares. A wrong
 * answer is then reported at the call, and not as a long error about the whole handler.
 */
export interface RouteContext<Responses, Path extends string, In extends Input>
  extends Context<AppEnv, Path, In> {
  json: <Status extends keyof Responses & StatusCode>(
    body: Answer<JsonOf<Responses[Status]>>,
    status: Status,
    headers?: Headers,
  ) => Response & TypedResponse<JSONParsed<JsonOf<Responses[Status]>>, Status, "json">;
  body: <Status extends keyof Responses & StatusCode>(
    body: Responses[Status] extends { content: object } ? Bytes | null : null,
    status: Status,
    headers?: Headers,
  ) => Response & TypedResponse<null, Status, "body">;
  /** The same as Hono's `set`. Without it, helpers such as `getCookie` would refuse this type. */
  set: <Key extends keyof Variables>(key: Key, value: Variables[Key]) => void;
}

type ContextOf<C extends Contract> =
  Parameters<RouteHandler<C, AppEnv>>[0] extends Context<AppEnv, infer Path, infer In>
    ? RouteContext<C["responses"], Path, In>
    : never;

/** Answers the requests of one contract. */
export type HandlerOf<C extends Contract, Granted, Permit> = (
  c: ContextOf<C>,
  granted: Granted,
  permit: Permit,
) => ReturnType<RouteHandler<C, AppEnv>>;
