// A tenant for Auth0's tools, which only speak https.
import assert from "node:assert/strict";
import { after } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { baseUrl, service } from "./demo.mjs";

export const tlsUrl = process.env.LINTEL_TLS_URL;
assert.ok(tlsUrl, "Run `make test-clients`, or set LINTEL_TLS_URL and NODE_EXTRA_CA_CERTS.");

const send = (target, body, headers) =>
  fetch(target, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify(body),
  });

async function jsonOf(reply) {
  assert.ok(reply.ok, await reply.clone().text());
  return reply.json();
}

const isHostTaken = async (reply) =>
  reply.status === 409 || (await reply.clone().text()).includes("host of another tenant");

export const post = (target, body, headers) => send(target, body, headers).then(jsonOf);

/**
 * An empty tenant at the certificate's other name, so that the tools need no options. Only one tenant can have that host,
 * so this waits until another test file has finished with it.
 */
export async function newTlsTenant(id) {
  const domain = `127.0.0.1:${new URL(tlsUrl).port}`;
  const url = `https://${domain}`;
  const { access_token } = await post(`${baseUrl}/oauth/token`, {
    grant_type: "client_credentials",
    client_id: service.id,
    client_secret: service.secret,
    audience: `${baseUrl}/api/v2/`,
  });
  const headers = { authorization: `Bearer ${access_token}` };
  const remove = () => fetch(`${baseUrl}/api/v2/tenants/${id}`, { method: "DELETE", headers });
  const create = () => send(`${baseUrl}/api/v2/tenants`, { id, url }, headers);

  await remove();
  after(remove);
  let reply = await create();
  for (let tries = 0; tries < 240 && (await isHostTaken(reply)); tries++) {
    await sleep(500);
    reply = await create();
  }
  const { admin_client } = await jsonOf(reply);
  return { domain, url, clientId: admin_client.client_id, clientSecret: admin_client.client_secret };
}
