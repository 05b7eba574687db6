import { useEffect, useState } from "react";
import type { Api } from "../../api/answer.ts";
import { bodyOf } from "../../api/answer.ts";

export type Provider = { id: string; label: string };

export const useProviders = (api: Api): Provider[] => {
  const [providers, setProviders] = useState<Provider[]>([]);
  useEffect(() => {
    bodyOf(api.v1.auth.$get({})).then(
      // The client's types don't know the fields that a feature adds to a route of the core.
      (ways) => setProviders(Reflect.get(ways, "providers") as Provider[]),
      () => setProviders([]),
    );
  }, [api]);
  return providers;
};
