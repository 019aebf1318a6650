-- A tenant has at most one. The columns are those of the other hooks.
CREATE TABLE authn.migration_hook (
    tenant_id  text NOT NULL,
    name       text NOT NULL,
    url        text NOT NULL,
    secret     bytea NOT NULL, -- encrypted under the master key
    client_ids text[] NOT NULL,
    PRIMARY KEY (tenant_id, name)
);

-- The holder of the mailbox has taken the account over, so its password at the old system no longer counts.
ALTER TABLE authn.account ADD migration_ended boolean NOT NULL DEFAULT false;
