import type { PasskeyOptions } from "./model";

export const supportsPasskeys = () => typeof globalThis.PublicKeyCredential?.parseRequestOptionsFromJSON === "function";

export const supportsAutofill = async () =>
  supportsPasskeys() && (await PublicKeyCredential.isConditionalMediationAvailable());

/** Offers passkeys in a field with `autocomplete="username webauthn"`, and resolves once the user picks one. */
export async function autofilledCredential(publicKey: PublicKeyCredentialRequestOptionsJSON, signal: AbortSignal) {
  const credential = await navigator.credentials.get({
    mediation: "conditional",
    publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(publicKey),
    signal,
  });
  return (credential as PublicKeyCredential).toJSON();
}

/** Has the browser make or use a passkey, whichever the options are for. Resolves to the credential as JSON. */
export async function passkeyCredential(options: PasskeyOptions): Promise<unknown> {
  try {
    const credential = await ("user" in options
      ? navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) })
      : navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) }));
    return (credential as PublicKeyCredential).toJSON();
  } catch (cause) {
    const known = cause instanceof DOMException && cause.name === "InvalidStateError";
    const message = known ? "This device already has a passkey for your account." : "No passkey was used. Try again.";
    throw new Error(message, { cause });
  }
}
