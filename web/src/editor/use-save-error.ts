import { type Context, createContext, useContext, useEffect, useState } from "react";
import { isStatus } from "../api/answer.ts";

/** Whether the change feed reaches the server. */
export const IsLiveContext: Context<boolean> = createContext(true);

/** Why a save failed. "Can't be reached" goes once it is no longer true. */
export const useSaveError = (): [Error | undefined, (error?: Error) => void] => {
  const [error, setError] = useState<Error>();
  const isLive = useContext(IsLiveContext);
  useEffect(() => {
    const forget = () => setError((last) => (isStatus(last, 0) ? undefined : last));
    if (isLive) forget();
    addEventListener("online", forget);
    return () => removeEventListener("online", forget);
  }, [isLive]);
  return [error, setError];
};
