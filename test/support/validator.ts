import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { document } from "./openapi.ts";

/** A JSON Schema pattern doesn't say its flags. `\p{L}` needs `u`, but `\-` is invalid with it. */
export const regExpOf = (pattern) => {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
};

const ajv = addFormats(new Ajv2020({ strict: false, logger: false, code: { regExp: regExpOf } }));

// Compiling is slow, and many answers share a schema.
const validators = {};

/** Checks values against a schema of the OpenAPI document. */
export const validatorFor = (schema) => {
  const key = JSON.stringify(schema);
  validators[key] ??= ajv.compile({ ...schema, components: document.components });
  return validators[key];
};
