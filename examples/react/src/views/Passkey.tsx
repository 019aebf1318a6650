import { supportsPasskeys } from "../lintel";
import { Button } from "../ui/Button";
import { Card } from "../ui/Card";
import { OtherWays } from "./OtherWays";
import { BackLink, type ViewProps } from "./parts";

export function Passkey({ flow }: ViewProps) {
  const enrols = flow.model.view === "passkey-enroll";
  return (
    <Card
      title={enrols ? "Add a passkey" : "Use your passkey"}
      lead="Your device will ask for your fingerprint, face or screen lock."
    >
      {supportsPasskeys() ? (
        <Button look="primary" onClick={flow.passkey}>
          {enrols ? "Create a passkey" : "Continue"}
        </Button>
      ) : (
        <p className="notice error">This browser cannot use passkeys here.</p>
      )}
      <OtherWays flow={flow} besides={["passkey"]} />
      <div className="links">
        {flow.model.canSkip && (
          <Button look="link" onClick={() => flow.act("passkey/skip", {})}>
            Not now
          </Button>
        )}
        <BackLink flow={flow} />
      </div>
    </Card>
  );
}
