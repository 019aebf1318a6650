import { stepApi } from "../clients";
import { useSteps } from "../lintel";
import { Button } from "../ui/Button";
import { Card, Loading } from "../ui/Card";
import { DeadEnd } from "../ui/DeadEnd";
import { Form } from "../ui/Form";
import { IdentifierField, PasswordField } from "../ui/fields";
import { StatusContext } from "../ui/status";
import { NextStep } from "./NextStep";

/** The `login_url` of the step API's clients. */
export function StepsPage() {
  const steps = useSteps(stepApi);
  const { state, busy, error } = steps;
  return (
    <StatusContext value={{ busy, error }}>
      {state.kind === "loading" && <Loading />}
      {state.kind === "no-request" && <DeadEnd reason="No sign-in is under way." />}
      {state.kind === "start" && (
        <Card title="Sign in" lead="First your password, then a code.">
          <Form submit="Continue" onSubmit={(value) => steps.signIn(value("email"), value("password"))}>
            <IdentifierField defaultValue={steps.loginHint} />
            <PasswordField />
          </Form>
          <div className="stack">
            <Button look="link" onClick={() => steps.handOver({ screen_hint: "reset_password" })}>
              Forgot your password?
            </Button>
            <Button look="link" onClick={() => steps.handOver({ screen_hint: "signup" })}>
              Create an account
            </Button>
          </div>
        </Card>
      )}
      {state.kind === "step" && <NextStep key={state.progress.next_step} steps={steps} {...state} />}
    </StatusContext>
  );
}
