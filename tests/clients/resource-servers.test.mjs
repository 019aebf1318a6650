// Spring Security, Quarkus OIDC and express-oauth2-jwt-bearer guard the demo's Reports API, as docs/protect-your-api.md shows.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { decodeJwt } from "jose";
import * as oidc from "openid-client";
import { startApi } from "./api-process.mjs";
import { ada, issuer, nativeApp } from "./demo.mjs";
import { directLogin } from "./direct-login.mjs";
import { apply, unique } from "./lintel.mjs";

const reports = "https://reports.example.com";
const scope = "admin:reports";

const java = (...args) => [
  "../../deploy/local/bin/with-jdk",
  "java",
  "-XX:TieredStopAtLevel=1",
  "-XX:+UseSerialGC",
  ...args,
];
const servers = {
  "Spring Boot": [
    java("-Dserver.address=127.0.0.1", "-jar", "apis/spring/target/spring-api.jar"),
    /Tomcat started on port (\d+)/,
  ],
  Quarkus: [
    java("-Dquarkus.http.host=127.0.0.1", "-jar", "apis/quarkus/target/quarkus-app/quarkus-run.jar"),
    /Listening on: http:\S+:(\d+)/,
  ],
  Express: [[process.execPath, "apis/express/server.mjs"]],
};

// The other API has a scope of the same name, and grants it to anyone. Only the audience tells its tokens apart.
const otherApi = `https://${unique("other")}.example.com`;
await apply(`
tenants:
  - id: default
    resource_servers:
      - {identifier: "${otherApi}", token_dialect: access_token_authz, scopes: [{value: "${scope}"}]}
`);

const app = await oidc.discovery(new URL(issuer), nativeApp.id, undefined, oidc.None(), {
  execute: [oidc.allowInsecureRequests],
});

/** Everyone asks for the admin's scope. */
async function signIn(email, parameters) {
  const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
  const url = oidc.buildAuthorizationUrl(app, {
    redirect_uri: nativeApp.callback,
    audience: reports,
    scope: `openid ${scope}`,
    code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: "S256",
    ...parameters,
  });
  return oidc.authorizationCodeGrant(app, await directLogin(url, { email, password: ada.password }), {
    pkceCodeVerifier,
  });
}

const admin = await signIn("kim@example.com");
const user = await signIn(ada.email);
const organizationAdmin = await signIn("lin@example.com", { organization: "acme" });
const elsewhere = await signIn("kim@example.com", { audience: otherApi });

test("the tokens to refuse come close to the admin's", () => {
  assert.deepEqual(decodeJwt(organizationAdmin.access_token).roles, ["admin"]);
  assert.equal(decodeJwt(elsewhere.access_token).scope, decodeJwt(admin.access_token).scope);
});

for (const [name, start] of Object.entries(servers)) {
  test(`${name} lets only an admin in`, async () => {
    const url = `http://127.0.0.1:${await startApi(...start)}/admin`;
    const call = (token) => fetch(url, { headers: token ? { authorization: `Bearer ${token}` } : {} });

    const allowed = await call(admin.access_token);
    assert.deepEqual([allowed.status, await allowed.text()], [200, admin.claims().sub]);
    for (const [caller, token, status] of [
      ["an ordinary user", user.access_token, 403],
      ["an organization's admin", organizationAdmin.access_token, 403],
      ["the admin's ID token", admin.id_token, 401],
      ["the admin's token for another API", elsewhere.access_token, 401],
      ["no token", undefined, 401],
    ]) {
      assert.equal((await call(token)).status, status, caller);
    }
  });
}

test("each listing in docs/protect-your-api.md is part of the file that is linked above it", async () => {
  const page = new URL("../../docs/protect-your-api.md", import.meta.url);
  const listings = [...(await readFile(page, "utf8")).matchAll(/\]\(([^)]+)\):\n\n```\w+\n(.*?)```/gs)];
  const unindented = (text) => text.replace(/^ +/gm, "");

  for (const [, path, listing] of listings) {
    const file = await readFile(new URL(path, page), "utf8");
    assert.ok(unindented(file).includes(unindented(listing)), `${path} does not hold:\n${listing}`);
  }
  assert.deepEqual(
    [...new Set(listings.map(([, path]) => path.replace("../tests/clients/apis/", "")))],
    [
      "../deploy/local/demo.yaml",
      "spring/src/main/resources/application.properties",
      "spring/src/main/java/com/example/reports/ReportsApi.java",
      "quarkus/src/main/resources/application.properties",
      "quarkus/src/main/java/com/example/reports/ReportsApi.java",
      "express/server.mjs",
      "mcp/server.mjs",
    ],
  );
});
