import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import {
  addAuthenticator,
  assertAccessible,
  authorizeUrl,
  codeAtCallback,
  declare,
  newPage,
  signIn,
  startSite,
  submit,
} from "./browser.mjs";
import { ada, baseUrl } from "./demo.mjs";
import { lastCodeSentTo, lastLinkSentTo } from "./lintel.mjs";

const manual = await readFile(new URL("../../docs/browser-login.md", import.meta.url), "utf8");
const widget = `<script type="module" src="/node_modules/@authhero/widget/dist/authhero-widget/authhero-widget.esm.js"></script>
${manual.match(/```html\n(.*?)```/s)[1].replace("http://localhost:8080", baseUrl)}`;

const site = await startSite("localhost", { "/": "<h1>The app</h1>" });
const otherSite = await startSite("127.0.0.1", { "/widget": widget });
const the = await declare(
  site,
  {
    web: { web_origins: [site, otherSite] },
    partner: { is_first_party: false },
    mailed: { login_steps: [["magic_link"]] },
    offering: { login_steps: [["password", "passkey"]], offer_passkey: true },
    phones: { login_steps: [["password", "sms_otp", "whatsapp_otp"]] },
  },
  { plain: {}, consenting: {}, embedded: {}, taking: {}, dismissing: {} },
);

const shown = (page, screen) => page.locator(`form[data-screen="${screen}"]`).waitFor();
const titled = (page, name) => page.getByRole("heading", { name }).waitFor();
const click = (page, name) => page.getByRole("link", { name }).or(page.getByRole("button", { name })).click();

async function open(t, client, parameters) {
  const page = await newPage(t);
  await page.goto(authorizeUrl(site, client, parameters));
  return page;
}

async function backAtApp(page) {
  await click(page, "Back to the app");
  await titled(page, "The app");
}

test("Back after a login, an old bookmark and a logout all lead to the app", async (t) => {
  const page = await open(t, the.web);
  await signIn(page, the.plain);
  await codeAtCallback(page);

  await page.goBack();
  await titled(page, "This sign-in is over");
  await assertAccessible(page);
  await backAtApp(page);

  for (const path of ["/u2/login?state=forgotten", "/u2/nowhere", "/login/callback?state=a.b&code=c"]) {
    await page.goto(baseUrl + path);
    await backAtApp(page);
  }
  await page.goto(`${baseUrl}/oidc/logout`);
  await click(page, "Sign out");
  await titled(page, "You are signed out");
  await page.reload();
  await backAtApp(page);
});

test("the right password, posted again after a lost reply, leads to the app", async (t) => {
  const page = await open(t, the.web, { state: "waiting" });
  await submit(page, "identifier", { username: the.plain });
  await shown(page, "enter-password");
  const cookies = await page.context().cookies();
  const lost = await fetch(page.url(), {
    method: "POST",
    redirect: "manual",
    headers: { Cookie: cookies.map(({ name, value }) => `${name}=${value}`).join("; ") },
    body: new URLSearchParams({ password: ada.password }),
  });
  assert.match(lost.headers.get("Location"), /code=/);

  await submit(page, "enter-password", { password: ada.password });
  await click(page, "Back to the app");
  await page.waitForURL(/\/callback\?error=login_required.*state=waiting/);
});

test("a used magic link leads to the app, in any browser", async (t) => {
  const page = await open(t, the.mailed);
  await submit(page, "identifier", { username: the.plain });
  await shown(page, "magic-link-sent");
  const link = await lastLinkSentTo(the.plain);
  await page.goto(link);
  await click(page, "Continue");
  await codeAtCallback(page);

  for (const reopened of [page, await newPage(t)]) {
    await reopened.goto(link);
    await click(reopened, "Continue");
    await backAtApp(reopened);
  }
});

test("Back after consent leads to the app, and a page that knows no app goes back", async (t) => {
  const page = await open(t, the.partner, { scope: "openid read:posts" });
  await signIn(page, the.consenting);
  await submit(page, "consent");
  await codeAtCallback(page);
  await page.goBack();
  await backAtApp(page);

  await page.goto(`${baseUrl}/authorize/resume?back=1`);
  await assertAccessible(page);
  await click(page, "Go back");
  await titled(page, "The app");
});

test("the widget, embedded as the manual shows, keeps Back and reload working", async (t) => {
  const page = await open(t, the.partner, { scope: "openid write:posts" });
  const url = `${otherSite}/widget${new URL(page.url()).search}`;
  const field = (name) => page.locator(`input[name=${name}]`);
  await page.goto(url);
  await field("username").fill(the.embedded);
  await click(page, "Continue");
  await field("password").waitFor();
  assert.equal(page.url(), url);

  await page.goBack();
  await field("username").waitFor();
  await page.goForward();
  await field("password").waitFor();
  await page.reload();
  await field("password").fill(ada.password);
  await click(page, "Continue");
  await page.getByText("Write posts in your name").waitFor();
  await page.reload();
  await click(page, "Allow");
  await codeAtCallback(page);
});

test("an offered passkey is created, and signs in by autofill", async (t) => {
  const page = await open(t, the.offering);
  await submit(page, "identifier", { username: the.taking });
  await submit(page, "enter-password", { password: ada.password });
  await shown(page, "passkey-enrollment");
  await assertAccessible(page);
  await addAuthenticator(page);
  await submit(page, "passkey-enrollment");
  await submit(page, "mfa-recovery-code-enrollment");
  await codeAtCallback(page);

  await page.context().clearCookies();
  await page.goto(authorizeUrl(site, the.offering), { waitUntil: "commit" });
  await codeAtCallback(page);
});

test("a dismissed offer is not made at the next login", async (t) => {
  const page = await open(t, the.offering);
  await signIn(page, the.dismissing);
  await click(page, "Not now");
  await codeAtCallback(page);

  const next = await open(t, the.offering);
  await signIn(next, the.dismissing);
  await codeAtCallback(next);
});

for (const [way, form, challenge, number] of [
  ["by text", "signup-phone", "sms-otp-challenge", "+13035550141"],
  ["by WhatsApp", "signup-whatsapp", "whatsapp-otp-challenge", "+13035550142"],
]) {
  test(`sign-up with a code ${way}`, async (t) => {
    const page = await open(t, the.phones, { prompt: "create" });
    await click(page, way);
    await submit(page, form, { phone_number: "+1 303" });
    await page.locator("#phone_number[aria-invalid]").waitFor();
    await assertAccessible(page);
    await submit(page, form, { phone_number: number });
    await shown(page, challenge);
    await page.reload();
    await submit(page, challenge, { code: await lastCodeSentTo(number) });
    await codeAtCallback(page);
  });
}
