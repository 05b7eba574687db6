import type { Runtime } from "../../env.ts";
import type { GraphqlServices } from "./needs.ts";
import type { Operations } from "./operation.ts";

/** Loads the libraries and builds the schema, which a start should not wait for. Keep the result. */
export const operationsFor = async (
  services: GraphqlServices,
  runtime: Runtime,
): Promise<Operations> => (await import("./operation.ts")).createOperations(services, runtime);
