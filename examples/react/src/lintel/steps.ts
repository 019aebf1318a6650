import { get, post, query } from "./http";

export type Channel = "email" | "sms" | "whatsapp";

export type Answer =
  | { method: "password"; password: string }
  | { method: Channel }
  | { method: "totp" | "recovery_code"; otp: string }
  | { method: "organization"; organization: string };

export interface Progress {
  session_id: string;
  completed_steps: number;
  remaining_steps: number;
  next_step: number | null;
  next_methods: string[];
  /** The login goes on there: at an identity provider, or on the hosted pages. */
  redirect_url?: string;
  /** A new identity at this provider waits for the user to prove the account. */
  linking?: { provider: string };
  totp_enrollment?: object;
  enrolling?: boolean;
  organizations?: { id: string; name: string; display_name: string }[];
}

/** What the hosted pages are to show. */
export type HandOver = { screen_hint: "signup" | "reset_password" } | { login_ui: "hosted" };

/** The parameters that `/authorize` passed on to the page. */
export type AuthorizationRequest = Record<string, string>;

export type StepsClient = ReturnType<typeof stepsClient>;

export function stepsClient(lintelUrl: string) {
  const base = `${lintelUrl}/authentication`;
  return {
    start: (request: AuthorizationRequest, identifier: string) =>
      post<Progress>(`${base}/start`, { ...request, identifier }),

    handOver: (request: AuthorizationRequest, to: HandOver) => post<Progress>(`${base}/start`, { ...request, ...to }),

    status: (session_id: string) => get<Progress>(`${base}/status?${query({ session_id })}`),

    authenticate: (session_id: string, answer: Answer) =>
      post<Progress>(`${base}/authenticate`, { session_id, ...answer }),

    verifyOtp: (session_id: string, otp: string) => post<Progress>(`${base}/verify-otp`, { session_id, otp }),

    /** Starts the browser's session. Resolves to the URL that trades it for a code. */
    async complete(session_id: string, request: AuthorizationRequest) {
      await post(`${base}/complete`, { session_id });
      return `${lintelUrl}/authorize?${query(request)}`;
    },
  };
}
