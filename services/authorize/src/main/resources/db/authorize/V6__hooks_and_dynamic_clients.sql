ALTER TABLE authorize.tenant ADD dynamic_clients jsonb;

CREATE TABLE authorize.login_hook (
    tenant_id  text NOT NULL REFERENCES authorize.tenant ON DELETE CASCADE,
    name       text NOT NULL,
    url        text NOT NULL,
    secret     bytea NOT NULL, -- encrypted under the master key
    client_ids text[] NOT NULL, -- empty for every client
    PRIMARY KEY (tenant_id, name)
);

-- Clients that registered themselves. Anyone can add one, so they are kept apart from the tenant's own.
CREATE TABLE authorize.dynamic_client (
    tenant_id   text NOT NULL REFERENCES authorize.tenant ON DELETE CASCADE,
    id          text NOT NULL,
    settings    jsonb NOT NULL,
    used        boolean NOT NULL DEFAULT false, -- whether it has been given a code
    fresh_until timestamptz, -- when its metadata document must be fetched again
    created_at  timestamptz NOT NULL DEFAULT now(),
    expires_at  timestamptz NOT NULL,
    PRIMARY KEY (tenant_id, id)
);
CREATE INDEX ON authorize.dynamic_client (tenant_id, created_at) WHERE NOT used;
CREATE INDEX ON authorize.dynamic_client (expires_at);

-- A client can only grant scopes that it has. One that has all 57 earlier scopes of the management API therefore gets
-- the new ones too, or nobody in its tenant could be given them through the API.
UPDATE authorize.client c
SET settings = jsonb_set(settings, '{client_grants}', (
    SELECT jsonb_agg(
        CASE WHEN g ->> 'audience' LIKE '%/api/v2/'
            AND NOT EXISTS (SELECT FROM authorize.resource_server s WHERE (s.tenant_id, s.id) = (c.tenant_id, g ->> 'audience'))
            AND (SELECT count(DISTINCT scope) FROM jsonb_array_elements_text(g -> 'scope') AS scope) = 57
        THEN jsonb_set(g, '{scope}', (g -> 'scope') || '["read:webhooks", "create:webhooks", "update:webhooks", "delete:webhooks"]')
        ELSE g END ORDER BY position)
    FROM jsonb_array_elements(settings -> 'client_grants') WITH ORDINALITY AS grants (g, position)))
WHERE jsonb_array_length(settings -> 'client_grants') > 0;
