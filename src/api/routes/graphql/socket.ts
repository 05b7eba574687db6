import type { Runtime } from "../../env.ts";
import type { UpgradeHandler, WebSockets } from "../../server/upgrades.ts";
import { operationsFor } from "./load.ts";
import type { GraphqlServices } from "./needs.ts";

/** Loads its libraries at the first upgrade. */
export const graphqlSockets = (services: GraphqlServices, runtime: Runtime): WebSockets => {
  const load = async () => {
    const { socketServer } = await import("./socket-server.ts");
    const operations = await operationsFor(services, runtime);
    return socketServer({ authentication: services.authentication, operations, runtime });
  };
  let loading: Promise<UpgradeHandler> | undefined;
  return {
    async "/graphql"(request, socket, head) {
      loading ??= load();
      await (await loading)(request, socket, head);
    },
  };
};
