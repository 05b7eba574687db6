import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Answer, type Api, bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { Field } from "../../components/form.tsx";

export const useSecondStep = (): UseQueryResult<Answer<Api["v1"]["me"]["totp"]["$get"]>> => {
  const { api } = useLoggedIn();
  return useQuery({ queryKey: ["totp"], queryFn: () => bodyOf(api.v1.me.totp.$get()) });
};

/** Asks for a one-time code, if the user has turned the second step on. */
export const OtpField = (): ReactNode =>
  useSecondStep().data?.enabled && (
    <Field label="Code or recovery code" name="otp" autoComplete="one-time-code" />
  );
