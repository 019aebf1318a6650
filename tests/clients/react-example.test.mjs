import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import { after, test } from "node:test";
import { totp } from "./authenticator-app.mjs";
import { addAuthenticator, assertAccessible, authorizeUrl, declare, newPage } from "./browser.mjs";
import { ada, baseUrl } from "./demo.mjs";
import { startExample } from "./example.mjs";
import { startProvider } from "./identity-provider.mjs";
import { apply, lastCodeSentTo, lastLinkSentTo, messagesTo, unique } from "./lintel.mjs";

const newPassword = "velvet anchor mosaic";
const seed = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP";
const newAddress = (domain = "example.com") => `${unique("user")}@${domain}`;

const { port, hook } = await startExample();
const site = `http://localhost:${port}`;
const otherSite = `http://127.0.0.1:${port}`;
const the = await declare(
  otherSite,
  {
    elsewhere: { login_ui: "headless", login_url: `${otherSite}/login` },
    offering: {
      login_ui: "headless",
      login_url: `${otherSite}/login`,
      login_steps: [["password", "passkey"]],
      offer_passkey: true,
    },
    choice: { login_ui: "headless", login_url: `${otherSite}/login`, login_steps: [["password"], ["totp", "sms_otp"]] },
  },
  {
    plain: {},
    enrolling: {},
    keyed: {},
    offered: {},
    member: {},
    stepping: {},
    forgetful: { totp_secret: seed },
    distant: { totp_secret: seed },
  },
);

const provider = await startProvider([
  { client_id: "lintel", client_secret: "provider-secret", redirect_uris: [`${baseUrl}/login/callback`] },
]);
after(provider.stop);
const [corp, club, invitee] = [unique("corp"), unique("club"), newAddress()];
await apply(`
  tenants:
    - id: default
      connections:
        - {name: ${corp}, issuer: "${provider.issuer}", client_id: lintel, client_secret: provider-secret}
      users:
        - {email: veteran@${corp}.example, email_verified: true, password: ${ada.password}}
      organizations:
        - {name: ${corp}, sso: {connection: ${corp}, domains: [${corp}.example]}}
        - name: ${club}
          invitations:
            - {email: ${invitee}, roles: [editor], client_id: example-headless}
            - {email: ${the.member}, roles: [viewer], client_id: example-headless}`);

const click = (page, name) => page.getByRole("button", { name }).first().click();
const titled = (page, name) => page.getByRole("heading", { name }).waitFor();
const alerted = (page, text) => page.getByRole("alert").getByText(text).waitFor();

async function start(t, label) {
  const page = await newPage(t);
  await page.goto(site);
  await click(page, label);
  return page;
}

/** Fills in the form that has these fields, and submits it. */
async function submit(page, fields) {
  for (const [name, value] of Object.entries(fields)) {
    const field = page.locator(`[name="${name}"]`);
    await (name === "referral" ? field.selectOption(value) : field.fill(value));
  }
  await page.locator("[type=submit]:not([aria-disabled=true])").click();
}

const audited = new Set();

/** Waits for a view. The first time, it also checks that a reload brings it back, and that it is accessible. */
async function reach(page, view, title) {
  await titled(page, title);
  if (!audited.has(view)) {
    audited.add(view);
    await page.reload();
    await titled(page, title);
    await assertAccessible(page);
  }
  assert.equal(new URL(page.url()).searchParams.get("view"), view);
}

async function signIn(page, email, password = ada.password) {
  await reach(page, "login", "Sign in");
  await submit(page, { email });
  await reach(page, "email-otp", "Sign in with a code");
  await click(page, "Use a password");
  await reach(page, "password", "Enter your password");
  await submit(page, { password });
}

/** What the callback page says of the user. */
async function account(page) {
  await titled(page, "You are signed in");
  const [user, organization, roles, amr] = await page.locator("dd").allTextContents();
  return { user, organization, roles, amr };
}

/** Returns the recovery codes. */
async function enrol(page) {
  await reach(page, "mfa-enroll", "Set up an authenticator app");
  const secret = (await page.textContent(".secret")).replaceAll(" ", "");
  await submit(page, { code: "0" });
  await alerted(page, "That code is not right.");
  await submit(page, { code: totp(secret) });
  await reach(page, "recovery-codes", "Save your recovery codes");
  const codes = await page.getByRole("listitem").allTextContents();
  await click(page, "I have saved them");
  return codes;
}

test("the hook refuses a sign-up, and accepts it with a referral source", async (t) => {
  const email = newAddress();
  const page = await start(t, "Sign up");
  await reach(page, "signup", "Create your account");

  await submit(page, { email, password: newPassword, displayName: "Ann", organizationName: "Ann Ltd" });
  await alerted(page, "We need one more answer.");
  await page.locator("[name=referral][aria-invalid=true]:focus").waitFor();
  await assertAccessible(page);
  assert.deepEqual(await messagesTo(email), []);

  await submit(page, { referral: "A colleague" });
  await reach(page, "email-otp-signup-verify", "Enter the code");
  await submit(page, { code: await lastCodeSentTo(email) });

  const { user, organization, roles } = await account(page);
  assert.deepEqual([user, roles], [email, "owner"]);
  assert.match(organization, /^ann-ltd-\w{10}$/);
});

test("the hook answers only a recent request with the right signature", async () => {
  const body = JSON.stringify({ data: { method: "password", customFields: { referral: "A colleague" } } });
  async function statusOf(signedBody, age) {
    const timestamp = Math.floor(Date.now() / 1000) - age;
    const mac = createHmac("sha256", Buffer.from(hook.secret.slice("whsec_".length), "base64"));
    const signature = mac.update(`msg_1.${timestamp}.${signedBody}`).digest("base64");
    const headers = { "webhook-id": "msg_1", "webhook-timestamp": timestamp, "webhook-signature": `v1,${signature}` };
    return (await fetch(hook.url, { method: "POST", headers, body })).status;
  }

  assert.deepEqual([await statusOf(body, 0), await statusOf("{}", 0), await statusOf(body, 600)], [200, 401, 401]);
});

test("a client forces enrolment, and a recovery code stands in at the next login", async (t) => {
  const email = newAddress();
  const page = await start(t, "Forced enrolment");
  await submit(page, { email, password: newPassword, displayName: "Ann", referral: "A conference" });
  await titled(page, "Enter the code");
  await submit(page, { code: await lastCodeSentTo(email) });

  const codes = await enrol(page);
  assert.equal(codes.length, 10);
  assert.match((await account(page)).amr, /mfa/);

  await page.goto(site);
  await click(page, "Sign in");
  await signIn(page, email, newPassword);
  await reach(page, "mfa", "Confirm that it is you");
  await submit(page, { code: codes[0] });
  assert.match((await account(page)).amr, /recovery/);
});

test("an invitation makes an account with no code, and works once", async (t) => {
  const link = await lastLinkSentTo(invitee);
  const page = await newPage(t);
  await page.goto(link);
  await titled(page, `You are invited to ${club}`);
  await assertAccessible(page);
  await click(page, "Accept the invitation");
  await reach(page, "invite", `Join ${club}`);

  await submit(page, { displayName: "Ann", referral: "A colleague" });

  assert.deepEqual(await account(page), { user: invitee, organization: club, roles: "editor", amr: "email" });
  assert.equal((await messagesTo(invitee)).length, 1);
  assert.equal((await page.goto(link)).status(), 400);
});

test("an invited user who has an account accepts by signing in", async (t) => {
  const page = await newPage(t);
  await page.goto(await lastLinkSentTo(the.member));
  await click(page, "Accept the invitation");
  await titled(page, `Sign in to join ${club}`);
  await page.goto(page.url().replace("view=invite", "view=invite-login"));
  await reach(page, "invite-login", `Sign in to join ${club}`);

  await submit(page, { password: ada.password });

  assert.deepEqual(await account(page), { user: the.member, organization: club, roles: "viewer", amr: "pwd" });
});

test("an address in an organization's domain signs in at its provider", async (t) => {
  const email = newAddress(`${corp}.example`);
  const page = await start(t, "Sign in");

  await submit(page, { email });

  assert.deepEqual(await account(page), { user: email, organization: corp, roles: "None", amr: "fed" });
});

test("an older account in that domain is linked once its owner has proved it", async (t) => {
  const email = `veteran@${corp}.example`;
  const page = await start(t, "Sign in");
  await submit(page, { email });
  await page.getByText("You already have an account with this email address").waitFor();

  await click(page, "Use a password");
  await submit(page, { password: ada.password });

  const { user, organization } = await account(page);
  assert.deepEqual([user, organization], [email, corp]);
});

test("a member chooses an organization, switches by refresh and signs out", async (t) => {
  const page = await start(t, "Sign in");
  await signIn(page, "lin@example.com");
  await reach(page, "organization", "Choose an organization");
  await click(page, "Acme");
  assert.equal((await account(page)).roles, "admin");

  await submit(page, { organization: "initech" });
  await alerted(page, "not a member");
  await submit(page, { organization: "globex" });
  await page.getByRole("definition").getByText("globex").waitFor();
  await page.reload();
  assert.equal((await account(page)).roles, "member");
  await assertAccessible(page);

  await click(page, "Sign out");
  await page.waitForURL(`${site}/`);
  await titled(page, "Your pages");
  await assertAccessible(page);
  await page.goto(`${site}/callback`);
  await titled(page, "You are not signed in");
  await assertAccessible(page);
});

test("a reset link works in another browser, and needs the second factor", async (t) => {
  const page = await start(t, "Sign in");
  await signIn(page, the.forgetful, "wrong");
  await alerted(page, "Invalid username or password.");
  await click(page, "Forgot your password?");
  await reach(page, "forgot-password", "Reset your password");
  await submit(page, { email: the.forgetful });
  await reach(page, "forgot-password-sent", "Check your email");

  const other = await newPage(t);
  await other.goto(await lastLinkSentTo(the.forgetful));
  await submit(other, { password: newPassword });
  await submit(other, { code: totp(seed) });
  await reach(other, "password-reset", "Choose a password");
  await submit(other, { password: "password" });
  await alerted(other, "too easy to guess");
  await submit(other, { password: newPassword });
  await titled(other, "Your password is changed");

  await page.goBack();
  await titled(page, "Reset your password");
  await page.goBack();
  await submit(page, { password: newPassword });
  await submit(page, { code: totp(seed, 1) });
  assert.equal((await account(page)).user, the.forgetful);
});

test("a magic link is spent by its button, in a new tab", async (t) => {
  const page = await start(t, "Sign in");
  await submit(page, { email: the.plain });
  await click(page, "Get a link by email");
  await reach(page, "magic-link", "Sign in with a link");
  await click(page, "Send the link");
  await reach(page, "magic-link-sent", "Check your email");

  const tab = await page.context().newPage();
  await tab.goto(await lastLinkSentTo(the.plain));
  await titled(tab, "Finish signing in");
  await tab.reload();
  await click(tab, "Sign in");

  assert.equal((await account(tab)).amr, "email");
});

test("a sign-in code leads a new address to sign-up", async (t) => {
  const email = newAddress();
  const page = await start(t, "Sign in");
  await submit(page, { email });
  await click(page, "Send the code");
  await reach(page, "email-otp-verify", "Enter the code");
  await submit(page, { code: await lastCodeSentTo(email) });
  await reach(page, "email-otp-signup-complete", "Tell us about you");

  await submit(page, { displayName: "Ann", referral: "A search engine" });

  assert.equal((await account(page)).user, email);
});

test("a phone number signs up, and then in", async (t) => {
  const phoneNumber = "+13035550188";
  const page = await start(t, "Sign up");
  await click(page, "Use a phone number");
  await reach(page, "phone-otp-signup", "Sign up with your phone");
  await submit(page, { phoneNumber, displayName: "Ann", referral: "A colleague" });
  await reach(page, "phone-otp-signup-verify", "Enter the code");
  await submit(page, { code: await lastCodeSentTo(phoneNumber) });
  await account(page);

  await page.goto(site);
  await click(page, "Sign in");
  await click(page, "Get a code by phone");
  await reach(page, "phone-otp", "Sign in with your phone");
  await submit(page, { phoneNumber });
  await reach(page, "phone-otp-verify", "Enter the code");
  await submit(page, { code: await lastCodeSentTo(phoneNumber) });
  assert.equal((await account(page)).user, phoneNumber);
});

test("a passkey is added, and signs in by autofill and after a cancelled try", async (t) => {
  const page = await start(t, "Sign in");
  await titled(page, "Sign in");
  assert.equal(await page.getAttribute("[name=email]", "autocomplete"), "username webauthn");
  await addAuthenticator(page);
  await signIn(page, the.keyed);
  await click(page, "Add a passkey");
  await reach(page, "passkey-enroll", "Add a passkey");
  await click(page, "Create a passkey");
  await click(page, "I have saved them");
  await click(page, "Sign out");

  // The virtual authenticator picks its passkey as soon as autofill offers it.
  await click(page, "By password, code, link or passkey.");
  assert.equal((await account(page)).amr, "pop, mfa");
  await click(page, "Sign out");
  await page.addInitScript(() => {
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
  });

  await click(page, "By password, code, link or passkey.");
  await titled(page, "Sign in");
  await page.evaluate(() => {
    navigator.credentials.get = () => Promise.reject(new DOMException("Cancelled", "NotAllowedError"));
  });
  await click(page, "Use a passkey");
  await alerted(page, "No passkey was used.");
  await reach(page, "passkey", "Use your passkey");
  await click(page, "Continue");

  const { user, amr } = await account(page);
  assert.deepEqual([user, amr], [the.keyed, "pop, mfa"]);
});

test("the offer of a passkey survives a reload, and can be skipped", async (t) => {
  const page = await newPage(t);
  await page.goto(authorizeUrl(otherSite, the.offering));
  await submit(page, { email: the.offered });
  await submit(page, { password: ada.password });
  await titled(page, "Add a passkey");
  await page.reload();
  const callback = page.waitForRequest(/\/callback\?.*code=/);
  await click(page, "Not now");
  await callback;
});

test("a third party is denied, and then allowed", async (t) => {
  const page = await newPage(t);
  for (const [answer, title] of [
    ["Deny", "You are not signed in"],
    ["Allow", "You are signed in"],
  ]) {
    await page.goto(site);
    await click(page, "Consent");
    await submit(page, { email: the.plain });
    await submit(page, { password: ada.password });
    await reach(page, "consent", "Allow Partner example?");
    assert.ok((await page.getByRole("listitem").allTextContents()).includes("Read your posts"));
    await click(page, answer);
    await titled(page, title);
  }
});

test("the step API takes a password and a code, across a reload", async (t) => {
  const page = await start(t, "Step API");
  await submit(page, { email: the.stepping, password: "wrong" });
  await alerted(page, "Invalid username or password.");
  await assertAccessible(page);
  await submit(page, { password: ada.password });
  await click(page, "Send a code by email");
  await titled(page, "Enter your code");

  await page.reload();
  await titled(page, "Enter your code");
  await assertAccessible(page);
  await submit(page, { code: await lastCodeSentTo(the.stepping) });

  const { user, amr } = await account(page);
  assert.deepEqual([user, amr], [the.stepping, "pwd, otp, email, mfa"]);
});

test("the step page hands a sign-up and a reset to the hosted pages", async (t) => {
  for (const [button, path] of [
    ["Create an account", "/u2/signup"],
    ["Forgot your password?", "/u2/reset-password/request"],
  ]) {
    const page = await start(t, "Step API");
    await page.waitForURL((url) => url.pathname === "/steps");
    await click(page, button);
    await page.waitForURL((url) => url.origin === baseUrl && url.pathname === path);
  }
});

test("a page on another site signs in without cookies, across a reload", async (t) => {
  const page = await newPage(t);
  const requests = [];
  page.on("request", (request) => requests.push(request));
  await page.goto(otherSite);
  await submit(page, { client: the.elsewhere });
  await submit(page, { email: the.distant });
  await submit(page, { password: ada.password });
  await titled(page, "Confirm that it is you");
  const verifying = page.waitForRequest(/mfa\/verify/).then((request) => request.headerValue("cookie"));

  await page.reload();
  await submit(page, { code: totp(seed) });

  assert.equal((await account(page)).user, the.distant);
  assert.equal(await verifying, null);
  assert.ok(requests.some((request) => request.url().includes("/authorize/resume")));
});

test("a phone is enrolled in place of an authenticator app", async (t) => {
  const phoneNumber = "+13035550189";
  const page = await newPage(t);
  await page.goto(otherSite);
  await submit(page, { client: the.choice });
  await submit(page, { email: the.enrolling });
  await submit(page, { password: ada.password });

  await click(page, "Use a phone");
  await submit(page, { phoneNumber });
  await titled(page, "Enter the code from your phone");
  await submit(page, { code: await lastCodeSentTo(phoneNumber) });

  assert.equal((await account(page)).amr, "pwd, otp, sms, mfa");
});

test("a device is approved after a login, and another is denied from the session", async (t) => {
  const post = async (path, form) => {
    const body = new URLSearchParams({ client_id: "example-device", ...form });
    return (await fetch(`${baseUrl}/oauth2/${path}`, { method: "POST", body })).json();
  };
  const newDevice = () => post("device_authorization", { scope: "openid read:posts" });
  const poll = ({ device_code }) =>
    post("token", { grant_type: "urn:ietf:params:oauth:grant-type:device_code", device_code });
  const [mine, strangers] = [await newDevice(), await newDevice()];

  const page = await start(t, "Device");
  await submit(page, { userCode: "BBBB-BBBB" });
  await alerted(page, "The code is unknown");
  await assertAccessible(page);
  await submit(page, { userCode: mine.user_code.toLowerCase() });
  await reach(page, "device", "Sign in");
  await submit(page, { email: the.plain });
  await submit(page, { password: ada.password });
  await reach(page, "device-approve", "Connect Example TV?");
  await page.getByText(mine.user_code).waitFor();
  assert.equal((await poll(mine)).error, "authorization_pending");
  await click(page, "Connect");
  await reach(page, "device-approved", "Your device is connected");
  assert.equal((await poll(mine)).scope, "openid read:posts");

  await page.goto(strangers.verification_uri_complete);
  await click(page, "Continue");
  await reach(page, "device-approve", "Connect Example TV?");
  await click(page, "Deny");
  await reach(page, "device-denied", "The device was not connected");
  assert.equal((await poll(strangers)).error, "access_denied");
});

test("the tests above have audited every view that Lintel has", async () => {
  const { components } = await (await fetch(`${baseUrl}/openapi.json`)).json();

  assert.deepEqual(audited, new Set(components.schemas.View.enum));
});
