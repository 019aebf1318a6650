// Auth0's Deploy CLI, with the settings of docs/deploy-cli.md. Each test starts from the tenant as the one before left it.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import yaml from "js-yaml";
import { apply } from "./lintel.mjs";
import { newTlsTenant, post } from "./tls-tenant.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = await mkdtemp(join(tmpdir(), "lintel-deploy-cli-"));
after(() => rm(folder, { recursive: true }));
const file = join(folder, "tenant.yaml");

const { domain, url, clientId, clientSecret } = await newTlsTenant("deploy-cli");
const orders = "https://orders.example";
const stock = "https://stock.example";
const worker = { client_id: "worker", client_secret: "the worker's own secret" };
const exchange = { from: orders, to: stock, scope: ["count"], requires: ["read"] };
const sso = { connection: "staff", domains: ["acme.example"], auto_join: false };
// More than the 100 of a page.
const shelves = Array.from({ length: 101 }, (_, n) => `shelf:${100 + n}`);
const permission = (api, name) => ({ resource_server_identifier: api, permission_name: name });
const clerk = [permission(orders, "read"), ...shelves.map((shelf) => permission(stock, shelf))];

await apply(
  JSON.stringify({
    tenants: [
      {
        id: "deploy-cli",
        url,
        connections: [{ name: "staff", strategy: "google", client_id: "a", client_secret: "b" }],
        resource_servers: [
          {
            identifier: orders,
            name: "Orders",
            enforce_policies: true,
            token_dialect: "access_token_authz",
            claims: { customer_id: "app_metadata.customer.id" },
            scopes: [{ value: "read", description: "Read orders" }, { value: "refund" }],
          },
          { identifier: stock, name: "Stock", scopes: ["count", ...shelves].map((value) => ({ value })) },
        ],
        roles: [{ name: "clerk", description: "Works here", permissions: clerk }, { name: "guest" }],
        clients: [
          {
            client_id: "shop",
            name: "Shop",
            callbacks: ["https://shop.example/callback"],
            login_steps: [["password", "connection:staff"], ["totp"]],
            allowed_apis: [{ audience: orders, scope: ["read"] }],
            required_roles: ["clerk"],
          },
          {
            ...worker,
            name: "Worker",
            grant_types: ["client_credentials", "urn:ietf:params:oauth:grant-type:token-exchange"],
            token_exchange: [exchange],
            client_grants: [{ audience: orders, scope: ["read"] }],
          },
        ],
        organizations: [
          { name: "acme", display_name: "Acme", require_mfa: true, metadata: { plan: "gold" }, sso },
          { name: "globex" },
        ],
      },
    ],
  }),
);

const tokenOf = (client, audience) =>
  post(`${url}/oauth/token`, { grant_type: "client_credentials", ...client, audience });
const { access_token } = await tokenOf({ client_id: clientId, client_secret: clientSecret }, `${url}/api/v2/`);
const manage = (path, request) =>
  fetch(`${url}/api/v2/${path}`, { headers: { authorization: `Bearer ${access_token}` }, ...request });

const settings = here("deploy-cli.json");
const run = (script, ...args) =>
  promisify(execFile)(process.execPath, [here(script), ...args], {
    env: { ...process.env, AUTH0_DOMAIN: domain, AUTH0_CLIENT_ID: clientId, AUTH0_CLIENT_SECRET: clientSecret },
  }).catch((error) => assert.fail(error.stdout + error.stderr));
const a0deploy = (...args) => run("node_modules/.bin/a0deploy", ...args, "-c", settings);

async function exported() {
  await a0deploy("export", "-f", "yaml", "-o", folder);
  return yaml.load(await readFile(file, "utf8"));
}

async function imported(tenant) {
  await writeFile(file, yaml.dump(tenant));
  await (process.env.DEPLOY_CLI_COMMAND
    ? a0deploy("import", "-i", file)
    : run("deploy-cli-import.mjs", file, settings));
}

/** The lists as the management API has them, with the ids that an export leaves out. */
const stored = () =>
  Promise.all(
    ["clients", "client-grants", "resource-servers", "roles", "organizations"].map(async (path) =>
      (await manage(path)).json(),
    ),
  );
const named = (rows, name) => rows.find((row) => row.name === name);
const without = (rows, name) => rows.filter((row) => row.name !== name);

const original = await exported();

test("an export holds the clients, APIs, roles and organizations, and no secret", () => {
  assert.deepEqual(original.roles, [
    { name: "clerk", description: "Works here", permissions: clerk },
    { name: "guest", description: "", permissions: [] },
  ]);
  const none = { connections: [], client_grants: [] };
  assert.deepEqual(original.organizations, [
    { name: "acme", display_name: "Acme", require_mfa: true, metadata: { plan: "gold" }, sso, ...none },
    { name: "globex", display_name: "globex", require_mfa: false, metadata: {}, ...none },
  ]);
  assert.deepEqual(named(original.resourceServers, "Orders").claims, { customer_id: "app_metadata.customer.id" });
  assert.deepEqual(named(original.clients, "Shop").allowed_apis, [{ audience: orders, scope: ["read"] }]);
  assert.deepEqual(named(original.clients, "Worker").token_exchange, { rules: [exchange] });
  assert.deepEqual(original.clientGrants, [{ client_id: "Worker", audience: orders, scope: ["read"] }]);
  assert.doesNotMatch(JSON.stringify(original), /own secret|secret_hash|"client_secret"/);
});

test("an import of an unchanged export changes nothing", async () => {
  const before = await stored();
  await imported(original);

  assert.deepEqual(await stored(), before);
  assert.deepEqual(await exported(), original);
  assert.equal((await tokenOf(worker, orders)).scope, "read");
});

test("an import changes and deletes what the file changes and leaves out", async () => {
  const edited = structuredClone(original);
  named(edited.clients, "Worker").token_exchange.rules[0].requires = ["refund"];
  named(edited.resourceServers, "Orders").token_lifetime = 60;
  named(edited.roles, "clerk").permissions = [permission(orders, "refund")];
  named(edited.organizations, "acme").metadata = { plan: "silver" };
  edited.clientGrants[0].scope = ["refund"];
  edited.clients = without(edited.clients, "Shop");
  edited.roles = without(edited.roles, "guest");
  edited.organizations = without(edited.organizations, "globex");
  await imported(edited);

  assert.deepEqual(await exported(), edited);
});

test("an import brings back all that was deleted, apart from secrets", async () => {
  const [, , apis, roles, organizations] = await stored();
  for (const path of [
    "clients/worker",
    ...apis.filter((api) => !api.is_system).map(({ id }) => `resource-servers/${id}`),
    ...roles.map(({ id }) => `roles/${id}`),
    ...organizations.map(({ id }) => `organizations/${id}`),
  ]) {
    assert.equal((await manage(path, { method: "DELETE" })).status, 204, path);
  }
  await imported(original);

  assert.deepEqual(await exported(), original);
  await assert.rejects(tokenOf(worker, orders), /invalid_client/);
});

test("what Lintel cannot store is refused, not dropped", async () => {
  const [, , apis, , [acme]] = await stored();
  for (const [method, path, body, status] of [
    ["PATCH", `resource-servers/${apis.find((api) => api.is_system).id}`, { token_lifetime: 60 }, 409],
    ["PATCH", "clients/worker", { token_exchange: { allow_any_profile_of_type: ["custom_authentication"] } }, 400],
    ["PATCH", "clients/worker", { token_exchange: { rules: [], allow_any_profile_of_type: [] } }, 400],
    ["POST", `organizations/${acme.id}/connections`, { connection_id: "con_staff" }, 405],
    ["POST", `organizations/${acme.id}/client-grants`, { grant_id: "cgr_1" }, 405],
  ]) {
    assert.equal((await manage(path, { method, body: JSON.stringify(body) })).status, status, path);
  }
});

test("docs/deploy-cli.md shows these settings", async () => {
  const [page, settings] = await Promise.all(
    ["../../docs/deploy-cli.md", "deploy-cli.json"].map((path) => readFile(here(path), "utf8")),
  );
  assert.ok(page.includes(settings));
});
