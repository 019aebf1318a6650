-- When a user last dismissed the offer to add a passkey.
CREATE TABLE authn.dismissed_passkey_offer (
    tenant_id    text        NOT NULL,
    user_id      text        NOT NULL,
    dismissed_at timestamptz NOT NULL,
    PRIMARY KEY (tenant_id, user_id),
    FOREIGN KEY (tenant_id, user_id) REFERENCES authn.account ON DELETE CASCADE
);
