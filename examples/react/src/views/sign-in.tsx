import { Card } from "../ui/Card";
import { Form } from "../ui/Form";
import { PasswordField } from "../ui/fields";
import { OtherWays } from "./OtherWays";
import { BackLink, invitedAs, isProved, ViewLink, type ViewProps, WhoField } from "./parts";

export function Login({ flow, lead }: ViewProps & { lead?: string }) {
  const { model } = flow;
  return (
    <Card title="Sign in" lead={lead ?? `to continue to ${model.clientName}`}>
      <Form submit="Continue" onSubmit={(value) => flow.act("identify", { email: value("email") })}>
        <WhoField model={model} autoComplete={model.methods.includes("passkey") ? "username webauthn" : "username"} />
      </Form>
      <OtherWays flow={flow} besides={["password", "email_otp", "magic_link"]} />
      <div className="links">
        {model.settings.enableSignup && (
          <ViewLink flow={flow} to="signup">
            Create an account
          </ViewLink>
        )}
      </div>
    </Card>
  );
}

function PasswordForm({ flow }: ViewProps) {
  return (
    <Form
      submit="Sign in"
      onSubmit={(value) => flow.act("password/login", { email: value("email"), password: value("password") })}
    >
      <WhoField model={flow.model} />
      <PasswordField />
    </Form>
  );
}

export function Password({ flow }: ViewProps) {
  return (
    <Card title="Enter your password">
      <PasswordForm flow={flow} />
      <OtherWays flow={flow} besides={["password"]} />
      <div className="links">
        {!isProved(flow.model) && (
          <ViewLink flow={flow} to="forgot-password">
            Forgot your password?
          </ViewLink>
        )}
        <BackLink flow={flow} />
      </div>
    </Card>
  );
}

/** An invited user who has an account accepts by signing in. */
export function InviteLogin({ flow }: ViewProps) {
  const { invitation, methods } = flow.model;
  if (!invitation) {
    return <Login flow={flow} />;
  }
  const byPassword = methods.includes("password");
  return (
    <Card title={`Sign in to join ${invitation.organizationName}`} lead={invitedAs(invitation)}>
      {byPassword && <PasswordForm flow={flow} />}
      <OtherWays flow={flow} besides={byPassword ? ["password"] : []} />
    </Card>
  );
}
