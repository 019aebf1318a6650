import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import * as oidc from "openid-client";
import { startLogin } from "./asgardeo-app.mjs";
import { baseUrl, nativeApp, service } from "./demo.mjs";
import { signInAtProvider, startProvider } from "./identity-provider.mjs";
import { apply, lastCodeSentTo, unique } from "./lintel.mjs";

const { callback } = nativeApp;
// These characters must be form-encoded in a Basic header (RFC 6749 §2.3.1).
const secret = "a secret: 100% +odd/";
// Each names a connection, and the client whose one step it is.
const [redirect, native] = [unique("redirect"), unique("native")];
const [own, mistyped] = [unique("own"), unique("mistyped")];
const ownCallback = `${baseUrl}/login/callback/${own}`;
const newAddress = () => `${unique("user")}@example.com`;
const existing = newAddress();

describe("federation with oidc-provider", () => {
  let provider;

  before(async () => {
    const app = { application_type: "native", token_endpoint_auth_method: "none", redirect_uris: [callback] };
    provider = await startProvider([
      { client_id: "lintel", client_secret: secret, redirect_uris: [callback, ownCallback] },
      { client_id: "mobile-app", ...app },
      { client_id: "other-app", ...app },
    ]);
    await apply(`
      tenants:
        - id: default
          connections:
            - {name: ${redirect}, issuer: "${provider.issuer}", client_id: lintel, client_secret: "${secret}"}
            - {name: ${native}, issuer: "${provider.issuer}", client_id: mobile-app, mode: native}
            - {name: ${own}, issuer: "${provider.issuer}", client_id: lintel, client_secret: "${secret}", own_callback: true}
            - {name: ${mistyped}, issuer: "${provider.issuer}", client_id: lintel, client_secret: mistyped}
          clients:
            - client_id: ${own}
              login_steps: [["connection:${own}"]]
              callbacks: ["${callback}"]
            - client_id: ${redirect}
              direct_login: true
              login_steps: [["connection:${redirect}"]]
              callbacks: ["${callback}"]
            - client_id: ${native}
              direct_login: true
              login_steps: [["connection:${native}"]]
              callbacks: ["${callback}"]
          users:
            - {email: ${existing}, email_verified: true, name: Existing}`);
  });

  after(() => provider.stop());

  /** What the app gets back after opening the prompt's URL. */
  async function codeFor(login, email) {
    const back = await signInAtProvider(login.offered(redirect).metadata.additionalData.redirectUrl, email);
    assert.equal(back.origin + back.pathname, callback);
    return Object.fromEntries(back.searchParams);
  }

  /** What the provider's own SDK gives the app. */
  async function tokensFor(login, email, changes) {
    const { clientId, nonce, scope } = { ...login.offered(native).metadata.additionalData, ...changes };
    const execute = [oidc.allowInsecureRequests];
    const app = await oidc.discovery(new URL(provider.issuer), clientId, undefined, oidc.None(), { execute });
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const request = oidc.buildAuthorizationUrl(app, {
      redirect_uri: callback,
      scope,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
    });
    const back = await signInAtProvider(request, email);
    const tokens = await oidc.authorizationCodeGrant(app, back, { pkceCodeVerifier, expectedNonce: nonce });
    return { accessToken: tokens.access_token, idToken: tokens.id_token };
  }

  async function signIn(connection, email) {
    const login = await startLogin(connection);
    await login.answer(connection, await (connection === native ? tokensFor : codeFor)(login, email));
    return login;
  }

  for (const [mode, connection, promptType] of [
    ["redirect", redirect, "REDIRECTION_PROMPT"],
    ["native", native, "INTERNAL_PROMPT"],
  ]) {
    it(`in ${mode} mode, makes a user at the first login and finds them at the second`, async () => {
      const email = newAddress();
      assert.equal((await startLogin(connection)).offered(connection).metadata.promptType, promptType);

      const first = await (await signIn(connection, email)).finish();
      const second = await (await signIn(connection, email)).finish();

      assert.equal(first.email, email);
      assert.deepEqual(first.amr, ["fed"]);
      assert.equal(second.sub, first.sub);
    });
  }

  it("in redirect mode, refuses the code of another login, even with this one's state", async () => {
    const [login, other] = [await startLogin(redirect), await startLogin(redirect)];
    const email = newAddress();
    const right = await codeFor(login, email);

    await login.answer(redirect, { ...right, code: (await codeFor(other, email)).code });
    login.assertRefused("msg_provider_refused");

    await login.answer(redirect, right);
    assert.equal((await login.finish()).email, email);
  });

  for (const [what, changes] of Object.entries({ nonce: { nonce: "another" }, audience: { clientId: "other-app" } })) {
    it(`in native mode, refuses an ID token with another ${what}`, async () => {
      const login = await startLogin(native);

      await login.answer(native, await tokensFor(login, newAddress(), changes));

      login.assertRefused("msg_provider_refused");
    });
  }

  /** Follows Lintel's redirects with a browser's cookies, and returns the first URL outside it. */
  async function follow(url, cookies) {
    if (url.origin !== new URL(baseUrl).origin) {
      return url;
    }
    const response = await fetch(url, { redirect: "manual", headers: { cookie: [...cookies.values()].join("; ") } });
    assert.ok(response.headers.has("location"), await response.text());
    for (const cookie of response.headers.getSetCookie()) {
      cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    }
    return follow(new URL(response.headers.get("location"), url), cookies);
  }

  /** Signs in with a browser, which goes to the provider so many times. Returns the ID token's claims. */
  async function signInAtOwnCallback(email, visits, parameters) {
    const execute = [oidc.allowInsecureRequests];
    const app = await oidc.discovery(new URL(baseUrl), own, undefined, oidc.None(), { execute });
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const request = oidc.buildAuthorizationUrl(app, {
      redirect_uri: callback,
      scope: "openid email",
      connection: own,
      code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: "S256",
      ...parameters,
    });
    const cookies = new Map();
    let url = await follow(request, cookies);
    for (let visit = 0; visit < visits; visit++) {
      assert.equal(url.origin, provider.issuer);
      const back = await signInAtProvider(url, email);
      assert.equal(back.origin + back.pathname, ownCallback);
      url = await follow(back, cookies);
    }
    return (await oidc.authorizationCodeGrant(app, url, { pkceCodeVerifier })).claims();
  }

  it("brings a browser back to the connection's own callback", async () => {
    const email = newAddress();

    assert.equal((await signInAtOwnCallback(email, 1)).email, email);
  });

  it("goes to the provider again when it refuses prompt=select_account", async () => {
    const email = newAddress();

    assert.equal((await signInAtOwnCallback(email, 2, { prompt: "select_account" })).email, email);
  });

  it("tests a connection, and names a wrong secret", async () => {
    const execute = [oidc.allowInsecureRequests];
    const admin = await oidc.discovery(new URL(baseUrl), service.id, service.secret, undefined, { execute });
    const { access_token } = await oidc.clientCredentialsGrant(admin, { audience: `${baseUrl}/api/v2/` });
    async function statusesOf(connection) {
      const response = await fetch(`${baseUrl}/api/v2/connections/con_${connection}/test`, {
        method: "POST",
        headers: { authorization: `Bearer ${access_token}` },
      });
      const { ok, checks } = await response.json();
      return { ok, ...Object.fromEntries(checks.map((check) => [check.name, check.status])) };
    }
    const reachable = { discovery: "passed", issuer: "passed", keys: "passed" };

    assert.deepEqual(await statusesOf(own), { ok: true, ...reachable, secret: "passed" });
    assert.deepEqual(await statusesOf(mistyped), { ok: false, ...reachable, secret: "failed" });
  });

  it("links an existing account only once its owner has proved it", async () => {
    const login = await signIn(redirect, existing);
    assert.equal(login.reply.flowStatus, "INCOMPLETE");
    assert.equal(login.reply.nextStep.messages[0].messageId, "msg_prove_to_link");

    await login.answer("Email OTP");
    await login.answer("Email OTP", { OTPCode: await lastCodeSentTo(existing) });
    const linked = await login.finish();

    assert.equal(linked.name, "Existing");
    assert.equal((await (await signIn(redirect, existing)).finish()).sub, linked.sub);
  });
});
