CREATE TABLE authn.role_permission (
    tenant_id text NOT NULL,
    role_id   text NOT NULL,
    audience  text NOT NULL,
    scope     text NOT NULL,
    FOREIGN KEY (tenant_id, role_id) REFERENCES authn.role ON DELETE CASCADE
);
-- By hashes, because an index entry could not hold the longest scope.
CREATE UNIQUE INDEX ON authn.role_permission (tenant_id, role_id, audience, md5(scope));

-- The roles that a user holds across the tenant.
CREATE TABLE authn.user_role (
    tenant_id text NOT NULL,
    user_id   text NOT NULL,
    role_id   text NOT NULL,
    PRIMARY KEY (tenant_id, user_id, role_id),
    FOREIGN KEY (tenant_id, user_id) REFERENCES authn.account ON DELETE CASCADE,
    FOREIGN KEY (tenant_id, role_id) REFERENCES authn.role ON DELETE CASCADE
);
CREATE INDEX ON authn.user_role (tenant_id, role_id, user_id);
