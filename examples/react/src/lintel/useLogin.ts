import { useCallback, useEffect, useState } from "react";
import { handleOf, recall, remember } from "./bookmark";
import type { Actions, Handle, HeadlessClient } from "./headless";
import { LintelError, messageOf } from "./http";
import type { Invitation, Result, View, ViewModel } from "./model";
import { autofilledCredential, passkeyCredential, supportsAutofill } from "./passkeys";
import { useTurns } from "./useTurns";

/** A login under way. */
export interface Flow {
  model: ViewModel;
  act<A extends keyof Actions>(action: A, body: Actions[A]): void;
  /** Asks for another view. If that one is out of turn, Lintel answers with the right one. */
  show(view: View): void;
  /** Signs in with a passkey or makes one, whichever is due. */
  passkey(): void;
  forgotPassword(email: string): void;
  setPassword(password: string): void;
}

/** What the page is to draw. A mailed link is spent only by its callback, so a mail scanner cannot spend it. */
export type Stage =
  | { kind: "loading" }
  | { kind: "flow"; flow: Flow }
  | { kind: "magic-link"; follow(): void }
  | { kind: "reset-link"; setPassword(password: string): void }
  | { kind: "invitation"; invitation: Invitation; clientId: string; token: string }
  | { kind: "device-code"; enter(userCode: string): void }
  | { kind: "password-changed" | "device-approved" | "device-denied" }
  | { kind: "over"; reason: string; returnUrl: string | null };

type State =
  | Exclude<Stage, { kind: "flow" | "magic-link" | "reset-link" | "device-code" }>
  | { kind: "device-code" }
  | { kind: "flow"; model: ViewModel & { requestId: string } }
  | { kind: "magic-link" | "reset-link"; token: string };

const DEAD_ENDS = ["unknown_login", "login_expired", "other_browser"];

function over(failure: unknown): State {
  const returnUrl = failure instanceof LintelError ? failure.returnUrl : null;
  return { kind: "over", reason: messageOf(failure), returnUrl };
}

function leave(url: string): State {
  location.assign(url);
  return { kind: "loading" };
}

function draw({ requestId, ...rest }: ViewModel, entry: "pushState" | "replaceState" = "pushState"): State {
  if (rest.view === "device-approved" || rest.view === "device-denied") {
    history.replaceState(null, "", `?view=${rest.view}`);
    return { kind: rest.view };
  }
  if (requestId === null) {
    const { error, returnUrl } = rest;
    return !error && returnUrl ? leave(returnUrl) : { kind: "over", reason: error ?? "", returnUrl };
  }
  const model = { ...rest, requestId };
  remember(model, entry);
  return { kind: "flow", model };
}

function follow(result: Result | null): State {
  if (result === null) {
    return { kind: "password-changed" };
  }
  return result.type === "redirect" ? leave(result.redirectUrl) : draw(result.viewModel);
}

/** Reads the page's URL, which comes from `/authorize`, a mail, or an earlier view. */
async function open(client: HeadlessClient): Promise<State> {
  const page = Object.fromEntries(new URLSearchParams(location.search));
  if (page.request) {
    return draw(await client.load(page.request, recall(page.request, page)), "replaceState");
  }
  if (page.view === "device") {
    return { kind: "device-code" };
  }
  if (page.view === "device-approved" || page.view === "device-denied") {
    return { kind: page.view };
  }
  if (page.token) {
    return { kind: page.view === "password-reset" ? "reset-link" : "magic-link", token: page.token };
  }
  const token = page.view === "invite" && JSON.parse(page.ui_context ?? "{}").invitationToken;
  const { invitation, clientId } = token ? await client.resolveInvitation(token) : {};
  return invitation && clientId
    ? { kind: "invitation", invitation, clientId, token }
    : over(page.error ?? "No sign-in is under way.");
}

/** Resolves to the passkey that the user picks, or to null if the browser or the step has no autofill. */
async function pickedByAutofill(client: HeadlessClient, handle: Handle, signal: AbortSignal) {
  if (!(await supportsAutofill()) || signal.aborted) {
    return null;
  }
  const started = await client.act("passkey/start", handle, { autofill: true });
  const options = started.type === "view" ? started.viewModel.passkeyOptions : null;
  return options && !("user" in options) ? autofilledCredential(options, signal) : null;
}

/** Runs the login that the page's URL names. `error` is a failure that no view model tells of, such as an outage. */
export function useLogin(client: HeadlessClient): { stage: Stage; busy: boolean; error: string | null } {
  const [state, setState] = useState<State>({ kind: "loading" });
  const { busy, error, run } = useTurns();

  const reopen = useCallback(() => run(async () => setState(await open(client).catch(over))), [client, run]);
  useEffect(() => {
    const onRestore = (event: PageTransitionEvent) => event.persisted && reopen();
    reopen();
    addEventListener("popstate", reopen);
    addEventListener("pageshow", onRestore);
    return () => {
      removeEventListener("popstate", reopen);
      removeEventListener("pageshow", onRestore);
    };
  }, [reopen]);

  const go = useCallback(
    (next: () => Promise<State>) =>
      run(async () => {
        try {
          setState(await next());
        } catch (failure) {
          if (!(failure instanceof LintelError && DEAD_ENDS.includes(failure.code))) {
            throw failure;
          }
          setState(over(failure));
        }
      }),
    [run],
  );
  const send = (call: () => Promise<Result | null>) => go(() => call().then(follow));

  // A browser runs one passkey request at a time, so autofill stops while anything else is under way.
  useEffect(() => {
    if (busy || state.kind !== "flow" || state.model.view !== "login" || !state.model.methods.includes("passkey")) {
      return;
    }
    const handle = handleOf(state.model);
    const stop = new AbortController();
    pickedByAutofill(client, handle, stop.signal).then(
      (credential) =>
        credential && go(() => client.act("passkey/verify", handle, { credential, autofill: true }).then(follow)),
      // If autofill cannot be offered, the form works as it is.
      () => {},
    );
    return () => stop.abort();
  }, [client, state, busy, go]);

  function flowAt(model: ViewModel & { requestId: string }): Flow {
    const { requestId } = model;
    return {
      model,
      act: (action, body) => send(() => client.act(action, handleOf(model), body)),
      show: (view) => go(async () => draw(await client.load(requestId, recall(requestId, { view })))),
      passkey: () =>
        send(async () => {
          const started = await client.act("passkey/start", handleOf(model), {});
          if (started.type !== "view" || !started.viewModel.passkeyOptions) {
            return started;
          }
          setState(draw(started.viewModel));
          const credential = await passkeyCredential(started.viewModel.passkeyOptions);
          return client.act("passkey/verify", handleOf(started.viewModel), { credential });
        }),
      forgotPassword: (email) =>
        go(async () => {
          await client.forgotPassword(requestId, email);
          return draw({ ...model, view: "forgot-password-sent", email, error: null, info: null });
        }),
      setPassword: (password) => send(() => client.setPassword(handleOf(model).mfaToken ?? "", password)),
    };
  }

  function stage(): Stage {
    switch (state.kind) {
      case "flow":
        return { kind: "flow", flow: flowAt(state.model) };
      case "magic-link":
        return { kind: "magic-link", follow: () => send(() => client.followMagicLink(state.token)) };
      case "reset-link":
        return { kind: "reset-link", setPassword: (password) => send(() => client.setPassword(state.token, password)) };
      case "device-code":
        return { kind: "device-code", enter: (userCode) => go(async () => draw(await client.resolveDevice(userCode))) };
      default:
        return state;
    }
  }

  return { stage: stage(), busy, error };
}
