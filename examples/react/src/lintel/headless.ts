import { get, post, query } from "./http";
import type { Result, ViewModel } from "./model";

export interface Profile {
  displayName?: string;
  organizationName?: string;
  /** For the sign-up hook. */
  customFields?: Record<string, unknown>;
}

type Nothing = Record<string, never>;
type Code = { code: string };
/** A user who has proved a factor need not be named again. */
type Email = { email?: string };

/** The body of each action, without the request id and tokens. */
export interface Actions {
  identify: { email: string };
  "password/login": Email & { password: string };
  "email-otp/start": Email;
  "email-otp/verify": Code;
  "magic-link/start": Email;
  "phone-otp/start": { phoneNumber?: string; channel?: "sms" | "whatsapp" };
  "phone-otp/verify": Code;
  resend: Nothing;
  "passkey/start": { autofill?: true };
  "passkey/verify": { credential: unknown; autofill?: true };
  "passkey/skip": Nothing;
  "provider/start": { connectionId: string };
  signup: Profile & { email: string; password: string };
  "signup/email-otp/start": Profile & { email: string };
  "signup/email-otp/verify": Code;
  "signup/email-otp/complete": Profile;
  "signup/phone-otp/start": Profile & { phoneNumber: string };
  "signup/phone-otp/verify": Code;
  "invitations/signup": Profile;
  "organization/select": { organizationId: string };
  "mfa/verify": Code;
  "mfa/totp/enroll/start": Nothing;
  "mfa/totp/enroll/verify": Code & { enrollmentToken: string };
  "mfa/recovery-codes/saved": Nothing;
  "consent/approve": Nothing;
  "consent/deny": Nothing;
  "device/approve": Nothing;
  "device/deny": Nothing;
}

/** Names a flow, and shows the right to go on with it. */
export type Handle = Partial<
  Pick<ViewModel, "requestId" | "challengeToken" | "signupToken" | "pendingToken" | "mfaToken" | "consentToken">
>;

export type HeadlessClient = ReturnType<typeof headlessClient>;

export function headlessClient(lintelUrl: string) {
  const base = `${lintelUrl}/headless`;
  return {
    load: (requestId: string, parameters: Record<string, string | null | undefined>) =>
      get<ViewModel>(`${base}/requests/${encodeURIComponent(requestId)}?${query(parameters)}`),

    act: <A extends keyof Actions>(action: A, handle: Handle, body: Actions[A]) =>
      post<Result>(`${base}/${action}`, { ...handle, ...body, showRecoveryCodes: true }),

    resolveInvitation: (invitationToken: string) => post<ViewModel>(`${base}/invitations/resolve`, { invitationToken }),

    resolveDevice: (userCode: string) => post<ViewModel>(`${base}/device/resolve`, { userCode }),

    followMagicLink: (token: string) => post<Result>(`${base}/magic-link/complete`, { token }),

    forgotPassword: (requestId: string | null, email: string) =>
      post<{ message: string }>(`${base}/password/forgot`, { requestId, email }),

    /** Resolves to null once a reset is done, or to what the flow needs next. */
    setPassword: (token: string, newPassword: string) =>
      post<Result | null>(`${base}/password/reset`, { token, newPassword, continueWithMfa: true }),
  };
}
