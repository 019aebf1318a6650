// The MCP SDK's client, against the SDK's server in apis/mcp. The client knows only that server's URL.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:https";
import { join } from "node:path";
import { test } from "node:test";
import { UnauthorizedError } from "@modelcontextprotocol/sdk/client/auth.js";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { decodeJwt } from "jose";
import { startApi } from "./api-process.mjs";
import { codeAtCallback, newPage, signIn, startSite, submit } from "./browser.mjs";
import { ada, issuer } from "./demo.mjs";
import { apply } from "./lintel.mjs";

const resource = `http://localhost:${await startApi([process.execPath, "apis/mcp/server.mjs"])}/mcp`;
const site = await startSite("localhost");
await apply(`
tenants:
  - id: default
    resource_servers:
      - identifier: ${resource}
        allow_dynamic_clients: true
        scopes: [{value: "mcp:tools", description: Use tools in your name}]
`);

const metadataWith = (callback) => ({
  client_name: "An agent",
  redirect_uris: [callback],
  grant_types: ["authorization_code", "refresh_token"],
  response_types: ["code"],
  token_endpoint_auth_method: "none",
});

/** What the SDK asks of an app: somewhere to keep things, and a browser. */
function providerFor(page, clientMetadataUrl) {
  const saved = {};
  return {
    saved,
    clientMetadataUrl,
    redirectUrl: `${site}/callback`,
    clientMetadata: metadataWith(`${site}/callback`),
    clientInformation: () => saved.client,
    saveClientInformation: (client) => Object.assign(saved, { client }),
    tokens: () => saved.tokens,
    saveTokens: (tokens) => Object.assign(saved, { tokens }),
    codeVerifier: () => saved.verifier,
    saveCodeVerifier: (verifier) => Object.assign(saved, { verifier }),
    redirectToAuthorization: (url) => page.goto(url.href),
  };
}

/** From the first 401 to a tool call, and another after a refresh. Returns the client's id. */
async function useTool(t, warning, clientMetadataUrl) {
  const page = await newPage(t);
  const authProvider = providerFor(page, clientMetadataUrl);
  const { saved } = authProvider;
  const newTransport = () => new StreamableHTTPClientTransport(new URL(resource), { authProvider });
  const client = new Client({ name: "agent", version: "1.0.0" });
  t.after(() => client.close());

  const refused = newTransport();
  await assert.rejects(client.connect(refused), UnauthorizedError);
  await signIn(page, ada.email);
  await page.getByText(warning).waitFor();
  await page.getByText("Use tools in your name").waitFor();
  await submit(page, "consent");
  await refused.finishAuth(await codeAtCallback(page));

  const first = saved.tokens;
  const { iss, aud, sub, scope } = decodeJwt(first.access_token);
  assert.deepEqual({ iss, aud, scope }, { iss: issuer, aud: resource, scope: "mcp:tools offline_access" });
  const answer = [{ type: "text", text: `${sub} through ${saved.client.client_id}` }];
  await client.connect(newTransport());
  assert.deepEqual((await client.callTool({ name: "whoami" })).content, answer);

  // The SDK refreshes when the server answers 401, as it does for an expired token.
  saved.tokens = { ...first, access_token: "expired" };
  assert.deepEqual((await client.callTool({ name: "whoami" })).content, answer);
  assert.notEqual(saved.tokens.access_token, first.access_token);
  assert.notEqual(saved.tokens.refresh_token, first.refresh_token);
  return saved.client.client_id;
}

test("an MCP client registers itself, calls a tool and refreshes", async (t) => {
  assert.match(await useTool(t, "This app registered itself"), /^tpc_/);
});

test("an MCP client is known by its metadata document, calls a tool and refreshes", async (t) => {
  const pfx = await readFile(join(process.env.LINTEL_DATA_DIR, "tls/localhost.p12"));
  const host = createServer({ pfx, passphrase: "localhost" }).listen(0, "127.0.0.1");
  await once(host, "listening");
  t.after(() => host.close().closeAllConnections());
  const url = `https://127.0.0.1:${host.address().port}/agent.json`;
  host.on("request", (_, response) => {
    response.setHeader("Content-Type", "application/json");
    // A published document cannot know which port will be free.
    response.end(JSON.stringify({ client_id: url, ...metadataWith("http://localhost/callback") }));
  });

  assert.equal(await useTool(t, "This app comes from 127.0.0.1", url), url);
});
