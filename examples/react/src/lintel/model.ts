// What the headless API sends.

export type View =
  | "login"
  | "password"
  | "email-otp"
  | "email-otp-verify"
  | "magic-link"
  | "magic-link-sent"
  | "phone-otp"
  | "phone-otp-verify"
  | "passkey"
  | "passkey-enroll"
  | "signup"
  | "email-otp-signup-verify"
  | "email-otp-signup-complete"
  | "phone-otp-signup"
  | "phone-otp-signup-verify"
  | "invite"
  | "invite-login"
  | "forgot-password"
  | "forgot-password-sent"
  | "password-reset"
  | "mfa"
  | "mfa-enroll"
  | "recovery-codes"
  | "organization"
  | "consent"
  | "device"
  | "device-approve"
  | "device-approved"
  | "device-denied";

export type Method =
  | "identifier"
  | "password"
  | "email_otp"
  | "magic_link"
  | "sms_otp"
  | "whatsapp_otp"
  | "passkey"
  | "totp"
  | "recovery_code"
  | "organization"
  | `connection:${string}`;

export interface Invitation {
  organizationId: string;
  organizationName: string;
  email: string;
  role: string | null;
  hasAccount: boolean;
  expiresAt: string;
}

export interface TotpEnrollment {
  enrollmentToken: string;
  secret: string;
  provisioningUri: string;
  qrCodeDataUrl: string;
}

export interface Settings {
  pageTitle: string;
  logoUrl: string | null;
  primaryColor: string | null;
  enableSignup: boolean;
  enablePasswordSignup: boolean;
  enabledCredentialTypes: ("password" | "email_otp" | "magic_link" | "phone_otp" | "passkey")[];
}

export type PasskeyOptions = PublicKeyCredentialRequestOptionsJSON | PublicKeyCredentialCreationOptionsJSON;

export interface ViewModel {
  view: View;
  /** Null once the login is over, and for an invitation that no login has begun for. */
  requestId: string | null;
  clientId: string;
  clientName: string;
  email: string | null;
  displayName: string | null;
  phoneNumber: string | null;
  error: string | null;
  errorCode: string | null;
  fieldErrors: Record<string, string>;
  info: string | null;
  uiContext: Record<string, unknown> | null;
  challengeToken: string | null;
  signupToken: string | null;
  pendingToken: string | null;
  mfaToken: string | null;
  consentToken: string | null;
  /** What the present step offers. */
  methods: Method[];
  /** The same, once a factor is proved. */
  mfaMethods: Method[];
  requiresMfaEnrollment: boolean;
  providers: { connectionId: string; providerType: string; displayName: string }[];
  organizationSelection: { id: string; slug: string; name: string; role: string | null }[];
  consentScopes: { scope: string; displayName: string; description: string }[];
  totpEnrollment: TotpEnrollment | null;
  passkeyOptions: PasskeyOptions | null;
  /** The view offers a passkey, and `passkey/skip` goes on without one. */
  canSkip: boolean;
  recoveryCodes: string[] | null;
  invitation: Invitation | null;
  deviceAuthorization: { userCode: string; clientId: string; clientName: string; scope: string } | null;
  returnUrl: string | null;
  settings: Settings;
}

export type Result = { type: "view"; viewModel: ViewModel } | { type: "redirect"; redirectUrl: string };
