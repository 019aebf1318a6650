import { once } from "node:events";
import { InvalidTokenError } from "@modelcontextprotocol/sdk/server/auth/errors.js";
import { requireBearerAuth } from "@modelcontextprotocol/sdk/server/auth/middleware/bearerAuth.js";
import {
  getOAuthProtectedResourceMetadataUrl,
  mcpAuthMetadataRouter,
} from "@modelcontextprotocol/sdk/server/auth/router.js";
import { createMcpExpressApp } from "@modelcontextprotocol/sdk/server/express.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { StreamableHTTPServerTransport } from "@modelcontextprotocol/sdk/server/streamableHttp.js";
import { createRemoteJWKSet, jwtVerify } from "jose";

const { LINTEL_URL = "http://localhost:8080", PORT = 3002 } = process.env;

const app = createMcpExpressApp();
const listener = app.listen(PORT, "127.0.0.1");
await once(listener, "listening");
const resource = new URL(`http://localhost:${listener.address().port}/mcp`);

const oauthMetadata = await (await fetch(`${LINTEL_URL}/.well-known/oauth-authorization-server`)).json();
const keys = createRemoteJWKSet(new URL(oauthMetadata.jwks_uri));

async function verifyAccessToken(token) {
  const expected = { issuer: `${LINTEL_URL}/`, audience: resource.href, typ: "at+jwt" };
  const { payload } = await jwtVerify(token, keys, expected).catch(() => {
    throw new InvalidTokenError("The access token is not valid here.");
  });
  const { client_id, scope = "", exp, sub } = payload;
  return { token, clientId: client_id, scopes: scope.split(" "), expiresAt: exp, extra: { sub } };
}

app.use(mcpAuthMetadataRouter({ oauthMetadata, resourceServerUrl: resource, scopesSupported: ["mcp:tools"] }));
app.use(
  requireBearerAuth({
    verifier: { verifyAccessToken },
    requiredScopes: ["mcp:tools"],
    resourceMetadataUrl: getOAuthProtectedResourceMetadataUrl(resource),
  }),
);

app.post("/mcp", async (request, response) => {
  const server = new McpServer({ name: "example", version: "1.0.0" });
  server.registerTool("whoami", { description: "Names the user and the client." }, ({ authInfo }) => ({
    content: [{ type: "text", text: `${authInfo.extra.sub} through ${authInfo.clientId}` }],
  }));
  const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
  response.on("close", () => server.close());
  await server.connect(transport);
  await transport.handleRequest(request, response, request.body);
});
app.all("/mcp", (_, response) => response.set("Allow", "POST").sendStatus(405));

console.log(`Listening on port ${resource.port}`);
