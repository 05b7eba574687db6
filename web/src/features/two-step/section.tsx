import { type ReactNode, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useWrite } from "../../api/queries.ts";
import type { Proofs } from "../../components/proofs.ts";
import { ErrorText } from "../../components/states.tsx";
import { useSecondStep } from "./otp-field.tsx";
import { ProofForm, RecoveryCodes, ScanForm } from "./steps.tsx";

type Step =
  | { name: "idle" | "begin" | "turn off" }
  | { name: "scan"; secret: string; uri: string }
  | { name: "codes"; codes: string[] };

const FEW_CODES = 2;

export const TwoStepSection = (): ReactNode => {
  const [step, setStep] = useState<Step>({ name: "idle" });
  const toIdle = () => setStep({ name: "idle" });
  const { data: state, error } = useSecondStep();
  const isOn = state?.enabled ?? false;
  const needsCode = !state?.isRescue;

  const begin = useWrite(async ({ v1 }, json: Proofs) =>
    setStep({ name: "scan", ...(await bodyOf(v1.me.totp.$post({ json }))) }),
  );
  const confirm = useWrite(async ({ v1 }, otp: string) => {
    const { recoveryCodes } = await bodyOf(v1.me.totp.confirm.$post({ json: { otp } }));
    setStep({ name: "codes", codes: recoveryCodes });
  });
  const turnOff = useWrite(({ v1 }, json: Proofs) => v1.me.totp.$delete({ json }).then(toIdle));

  return (
    <section className="card panel">
      <h2>Second step</h2>
      <ErrorText error={error} />
      {state && (
        <p className="hint">
          {isOn
            ? `On. Recovery codes left: ${state.recoveryCodesLeft}.`
            : "Off. With it, logging in also takes a code from an authenticator app."}
        </p>
      )}
      {state?.enabled && state.recoveryCodesLeft <= FEW_CODES && (
        <p className="notice">
          {state.isRescue
            ? "This login used your last recovery code. Replace the authenticator before you log out."
            : "Replacing the authenticator gives you new recovery codes."}
        </p>
      )}
      {state && step.name === "idle" && (
        <div className="buttons">
          <button type="button" onClick={() => setStep({ name: "begin" })}>
            {isOn ? "Replace the authenticator" : "Turn on"}
          </button>
          {isOn && (
            <button type="button" onClick={() => setStep({ name: "turn off" })}>
              Turn off
            </button>
          )}
        </div>
      )}
      {step.name === "begin" && (
        <ProofForm
          action="Continue"
          needsCode={needsCode}
          onSubmit={begin.mutateAsync}
          onCancel={toIdle}
        />
      )}
      {step.name === "turn off" && (
        <ProofForm
          action="Turn off"
          needsCode={needsCode}
          onSubmit={turnOff.mutateAsync}
          onCancel={toIdle}
        />
      )}
      {step.name === "scan" && (
        <ScanForm {...step} onSubmit={confirm.mutateAsync} onCancel={toIdle} />
      )}
      {step.name === "codes" && <RecoveryCodes codes={step.codes} onDone={toIdle} />}
    </section>
  );
};
