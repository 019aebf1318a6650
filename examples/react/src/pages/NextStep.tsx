import type { Channel, Progress, Steps } from "../lintel";
import { Button, Choice } from "../ui/Button";
import { Card } from "../ui/Card";
import { Form } from "../ui/Form";
import { CodeField } from "../ui/fields";

const CHANNELS: Record<Channel, string> = { email: "email", sms: "text", whatsapp: "WhatsApp" };

const isChannel = (method: string): method is Channel => method in CHANNELS;

/** What follows the password: a code, and for some users an organization or their authenticator app. */
export function NextStep({ steps, progress, sent }: { steps: Steps; progress: Progress; sent?: Channel }) {
  const { organizations, next_methods: methods } = progress;
  const channels = methods.filter(isChannel);
  const count = `Step ${progress.next_step} of ${progress.completed_steps + progress.remaining_steps}`;
  const step = progress.linking && steps.info ? `${steps.info} ${count}` : count;
  const enrols = progress.totp_enrollment || progress.enrolling;

  if (organizations) {
    return (
      <Card title="Choose an organization">
        <div className="stack">
          {organizations.map(({ id, display_name }) => (
            <Choice
              key={id}
              label={display_name}
              onClick={() => steps.answer({ method: "organization", organization: id })}
            />
          ))}
        </div>
      </Card>
    );
  }
  if (methods.includes("totp") && !sent && !enrols) {
    const recoverable = methods.includes("recovery_code");
    const verify = (otp: string) =>
      steps.answer({ method: recoverable && otp.length > 8 ? "recovery_code" : "totp", otp });
    return (
      <Card title="Confirm that it is you" lead={step}>
        <Form submit="Verify" onSubmit={(value) => verify(value("code").trim())}>
          <CodeField
            hint={`From your authenticator app.${recoverable ? " A recovery code works too." : ""}`}
            inputMode={recoverable ? "text" : "numeric"}
          />
        </Form>
      </Card>
    );
  }
  if (channels.length === 0 || enrols) {
    return (
      <Card title="One more step" lead="Your account needs a step that this page does not have. Sign in there again.">
        <Button look="primary" onClick={() => steps.handOver({ login_ui: "hosted" })}>
          Continue on the sign-in service
        </Button>
      </Card>
    );
  }
  return (
    <Card
      title={sent ? "Enter your code" : "Get a code"}
      lead={sent ? `${step}. We sent it by ${CHANNELS[sent]}.` : step}
    >
      {sent && (
        <Form submit="Verify" onSubmit={(value) => steps.verifyCode(value("code"))}>
          <CodeField />
        </Form>
      )}
      <div className="stack">
        {channels.map((channel) => (
          <Button key={channel} onClick={() => steps.sendCode(channel)}>
            Send {channel === sent ? "another" : "a code"} by {CHANNELS[channel]}
          </Button>
        ))}
      </div>
    </Card>
  );
}
