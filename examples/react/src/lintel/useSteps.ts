import { useCallback, useEffect, useState } from "react";
import { LintelError, query } from "./http";
import type { Answer, Channel, HandOver, Progress, StepsClient } from "./steps";
import { useTurns } from "./useTurns";

/** The page's query is the authorization request, and what a reload needs. */
function readUrl() {
  const { session_id, sent, error, info, ...request } = Object.fromEntries(new URLSearchParams(location.search));
  return { session_id, sent: sent as Channel | undefined, error, info, request };
}

function writeUrl(session_id?: string, sent?: Channel) {
  history.replaceState(null, "", `?${query({ ...readUrl().request, session_id, sent })}`);
}

type State =
  | { kind: "loading" | "start" | "no-request" }
  /** `sent` is where a code has gone, if one is awaited. */
  | { kind: "step"; progress: Progress; sent?: Channel };

export type Steps = ReturnType<typeof useSteps>;

/** Runs a login of the step API that begins with a password. */
export function useSteps(client: StepsClient) {
  const [state, setState] = useState<State>({ kind: "loading" });
  const { busy, error, run } = useTurns();
  const [{ info, request: opened }] = useState(readUrl);

  const advance = useCallback(
    async (call: () => Promise<Progress>, sent?: Channel) => {
      try {
        const progress = await call();
        const away =
          progress.next_step === null
            ? await client.complete(progress.session_id, readUrl().request)
            : progress.redirect_url;
        if (away) {
          writeUrl();
          setState({ kind: "loading" });
          location.replace(away);
        } else {
          writeUrl(progress.session_id, sent);
          const begun = progress.completed_steps > 0 || progress.linking;
          setState(begun ? { kind: "step", progress, sent } : { kind: "start" });
        }
      } catch (failure) {
        const ended = failure instanceof LintelError && ["invalid_session", "access_denied"].includes(failure.code);
        if (ended) {
          writeUrl();
        }
        setState((before) => (ended || before.kind === "loading" ? { kind: "start" } : before));
        throw failure;
      }
    },
    [client],
  );

  useEffect(() => {
    run(async () => {
      const { session_id, sent, error, request } = readUrl();
      if (session_id && !error) {
        return advance(() => client.status(session_id), sent);
      }
      setState({ kind: request.client_id ? "start" : "no-request" });
      if (error) {
        throw new Error(error);
      }
    });
  }, [client, run, advance]);

  const take = (call: () => Promise<Progress>, sent?: Channel) => run(() => advance(call, sent));
  const sessionId = state.kind === "step" ? state.progress.session_id : "";

  return {
    state,
    busy,
    error,
    /** Why the user is asked again after an identity provider. */
    info,
    loginHint: opened.start_login_hint,
    handOver: (to: HandOver) => take(() => client.handOver(readUrl().request, to)),
    signIn: (identifier: string, password: string) =>
      take(async () => {
        const started = await client.start(readUrl().request, identifier);
        return started.redirect_url
          ? started
          : client.authenticate(started.session_id, { method: "password", password });
      }),
    sendCode: (channel: Channel) => take(() => client.authenticate(sessionId, { method: channel }), channel),
    verifyCode: (code: string) => take(() => client.verifyOtp(sessionId, code)),
    answer: (answer: Answer) => take(() => client.authenticate(sessionId, answer)),
  };
}
