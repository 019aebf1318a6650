// Auth0's ManagementClient, over the reverse proxy's TLS port.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ManagementClient } from "auth0";
import { ada, baseUrl, nativeApp, service } from "./demo.mjs";
import { unique } from "./lintel.mjs";
import { newTlsTenant, post, tlsUrl } from "./tls-tenant.mjs";

// The default tenant's URL is the plain one, so its audience must be named.
const operator = new ManagementClient({
  domain: new URL(tlsUrl).host,
  audience: `${baseUrl}/api/v2/`,
  clientId: service.id,
  clientSecret: service.secret,
});

const { domain, url, clientId, clientSecret } = await newTlsTenant("auth0-sdk");
const api = new ManagementClient({ domain, clientId, clientSecret });

async function all(list) {
  const rows = [];
  for await (const row of await list) {
    rows.push(row);
  }
  return rows;
}

const three = (make) => Promise.all([0, 1, 2].map(make));
const idsOf = (rows, key = "id") => rows.map((row) => row[key]).sort();
const newUser = (fields) =>
  api.users.create({ connection: "Username-Password-Authentication", email: `${unique("u")}@example.com`, ...fields });
const newOrganization = () => api.organizations.create({ name: unique("co") });
const newRole = () => api.roles.create({ name: unique("role") });
const newClient = (fields) => api.clients.create({ name: "An app", ...fields });
const newApi = () =>
  api.resourceServers.create({ identifier: `https://${unique("api")}.example/`, scopes: [{ value: "read" }] });
const newConnection = () =>
  api.connections.create({
    name: unique("idp"),
    strategy: "google-oauth2",
    options: { client_id: "a", client_secret: "b" },
  });

/** Two to a page, so that three rows take more than one. The SDK writes its position into the object. */
const byOffset = () => ({ per_page: 2 });
const byCursor = () => ({ take: 2 });

const resources = {
  clients: {
    key: "client_id",
    paging: byOffset,
    change: { description: "Changed" },
    create: () =>
      newClient({
        app_type: "regular_web",
        oidc_conformant: true,
        jwt_configuration: { alg: "RS256" },
        refresh_token: { rotation_type: "rotating", expiration_type: "expiring", token_lifetime: 86400 },
      }),
  },
  resourceServers: { paging: byOffset, change: { token_lifetime: 60 }, create: newApi },
  clientGrants: {
    paging: byCursor,
    change: { scope: ["read"] },
    create: async () =>
      api.clientGrants.create({
        client_id: (await newClient()).client_id,
        audience: (await newApi()).identifier,
        scope: [],
      }),
  },
  connections: { paging: byCursor, change: { display_name: "Changed" }, create: newConnection },
  users: {
    key: "user_id",
    paging: byOffset,
    change: { blocked: true },
    create: () => newUser({ user_id: unique("id") }),
  },
  organizations: { paging: byCursor, change: { display_name: "Changed" }, create: newOrganization },
  roles: { paging: byOffset, change: { description: "Changed" }, create: newRole },
};

for (const [name, { key = "id", paging, change, create }] of Object.entries(resources)) {
  test(`${name} are created, paged, changed and deleted`, async () => {
    const listed = async () => idsOf(await all(api[name].list(paging())), key);
    const before = await listed();
    const ids = idsOf(await three(create), key);
    assert.deepEqual(await listed(), [...before, ...ids].sort());

    await api[name].update(ids[0], change);
    const read = await api[name].get(ids[0]);
    assert.deepEqual(read, { ...read, ...change });

    await Promise.all(ids.map((id) => api[name].delete(id)));
    assert.deepEqual(await listed(), before);
    await assert.rejects(api[name].get(ids[0]), { statusCode: 404 });
  });
}

test("localhost is the default tenant, where users are searched", async () => {
  const [found] = await operator.users.listUsersByEmail({ email: ada.email });

  assert.equal(found.username, ada.username);
  assert.deepEqual(
    idsOf(await all(operator.users.list({ q: `email:"${ada.email}"`, search_engine: "v3" })), "user_id"),
    [found.user_id],
  );
});

test("lists are filtered", async () => {
  const partner = await newClient({ app_type: "native", is_first_party: false });
  const server = await newApi();
  const connection = await newConnection();

  assert.deepEqual(await all(api.clients.list({ is_first_party: false })), [partner]);
  assert.deepEqual(await all(api.clients.list({ app_type: "native,spa" })), [partner]);
  assert.deepEqual(await all(api.resourceServers.list({ identifiers: [server.identifier] })), [server]);
  assert.deepEqual(await all(api.connections.list({ strategy: [connection.strategy] })), [connection]);
});

test("a secret is rotated, and a connection is turned on for clients", async () => {
  const clients = await three(() => newClient());
  const { id } = await newConnection();

  assert.notEqual((await api.clients.rotateSecret(clients[0].client_id)).client_secret, clients[0].client_secret);
  await api.connections.clients.update(
    id,
    clients.map(({ client_id }) => ({ client_id, status: true })),
  );
  assert.deepEqual(
    idsOf(await all(api.connections.clients.get(id, byCursor())), "client_id"),
    idsOf(clients, "client_id"),
  );
});

test("members and their roles are added, paged and removed", async () => {
  const { id, name } = await newOrganization();
  const members = idsOf(await three(() => newUser()), "user_id");
  const roles = idsOf(await three(newRole));
  const section = api.organizations.members;

  await section.create(id, { members });
  await section.roles.assign(id, members[0], { roles });
  assert.deepEqual(idsOf(await all(section.list(id, byCursor())), "user_id"), members);
  assert.deepEqual(idsOf(await all(section.roles.list(id, members[0], byOffset()))), roles);
  assert.deepEqual(await all(api.users.organizations.list(members[0])), [await api.organizations.getByName(name)]);

  await section.roles.delete(id, members[0], { roles });
  assert.deepEqual(await all(section.roles.list(id, members[0])), []);
  await section.delete(id, { members });
  assert.deepEqual(await all(section.list(id)), []);
});

test("invitations are created, paged and deleted", async () => {
  const { id } = await newOrganization();
  const { client_id } = await newClient();
  const section = api.organizations.invitations;
  const made = await three((n) =>
    section.create(id, { client_id, inviter: { name: "Lin" }, invitee: { email: `${n}@example.com` } }),
  );

  assert.deepEqual(idsOf(await all(section.list(id, byOffset()))), idsOf(made));
  assert.equal((await section.get(id, made[0].id)).invitee.email, "0@example.com");
  await Promise.all(made.map((invitation) => section.delete(id, invitation.id)));
  assert.deepEqual(await all(section.list(id)), []);
});

/** Through the screen API, in a new browser, consenting for a new third-party client. */
async function signIn(user) {
  const { client_id } = await newClient({ is_first_party: false, callbacks: [nativeApp.callback] });
  const query = { client_id, response_type: "code", redirect_uri: nativeApp.callback, scope: "offline_access" };
  const start = await fetch(`${url}/authorize?${new URLSearchParams(query)}`, { redirect: "manual" });
  const cookie = start.headers.getSetCookie()[0].split(";")[0];
  let reply = { screen: { action: `/u2/screen/identifier${new URL(start.headers.get("location")).search}` } };
  for (const data of [{ username: user.email }, { password: ada.password }, {}]) {
    reply = await post(new URL(reply.screen.action, url), { data }, { cookie });
  }
  assert.ok(reply.redirect.startsWith(`${url}/authorize/resume`), reply.redirect);
  const resumed = await fetch(reply.redirect, { headers: { cookie }, redirect: "manual" });
  assert.match(resumed.headers.get("location"), /code=/);
}

test("sessions and grants are paged and deleted", async () => {
  const user = await newUser({ password: ada.password, email_verified: true });
  const { user_id } = user;
  await three(() => signIn(user));

  const sessions = await all(api.users.sessions.list(user_id, byCursor()));
  const grants = await all(api.userGrants.list({ user_id, ...byOffset() }));
  assert.deepEqual([sessions.length, grants.length], [3, 3]);
  assert.deepEqual(await api.sessions.get(sessions[0].id), sessions[0]);

  await api.sessions.delete(sessions[0].id);
  await api.userGrants.delete(grants[0].id);
  assert.deepEqual(await all(api.users.sessions.list(user_id)), sessions.slice(1));
  assert.deepEqual(await all(api.userGrants.list({ user_id })), grants.slice(1));

  await api.users.sessions.delete(user_id);
  await api.userGrants.deleteByUserId({ user_id });
  assert.deepEqual(await all(api.users.sessions.list(user_id)), []);
  assert.deepEqual(await all(api.userGrants.list({ user_id })), []);
});

test("a factor is listed and deleted", async () => {
  const { user_id } = await newUser({ phone_number: "+12025550177", phone_verified: true, phone_factor: true });
  const section = api.users.authenticationMethods;

  assert.deepEqual(idsOf(await all(section.list(user_id))), ["phone"]);
  await section.delete(user_id, "phone");
  assert.deepEqual(await all(section.list(user_id)), []);
});

test("branding, settings and keys are changed", async () => {
  await api.branding.update({ colors: { primary: "#0a7d55", page_background: "#ffffff" } });
  await api.tenants.settings.update({ friendly_name: "Shop" });
  assert.equal((await api.branding.get()).colors.primary, "#0a7d55");
  assert.equal((await api.tenants.settings.get()).friendly_name, "Shop");

  const { kid } = await api.keys.signing.rotate();
  assert.equal((await api.keys.signing.get(kid)).current, true);
  // The SDK's own token is signed with the previous RS256 key.
  const old = (await api.keys.signing.list()).find((key) => key.previous && key.alg === "ES256");
  assert.equal((await api.keys.signing.revoke(old.kid)).revoked, true);
});

test("the log is searched and paged", async () => {
  const { user_id } = await newUser();
  await three((n) => api.users.update(user_id, { name: `Name ${n}` }));

  let entries = [];
  for (let tries = 0; entries.length < 4 && tries < 100; tries++) {
    await sleep(200);
    entries = await all(api.logs.list({ search: `user_id:"${user_id}"`, sort: "date:1", ...byOffset() }));
  }
  assert.deepEqual(
    entries.map((entry) => entry.type),
    ["ss", "user.changed", "user.changed", "user.changed"],
  );
  assert.deepEqual(await api.logs.get(entries[0].log_id), entries[0]);
});

test("a refusal reaches the caller with its field", async () => {
  await assert.rejects(
    newUser({ email: "nobody" }),
    (error) => error.statusCode === 400 && /email must be/.test(error.body.message),
  );
});
