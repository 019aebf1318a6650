CREATE TABLE consent.webhook (
    tenant_id  text NOT NULL,
    id         text NOT NULL,
    name       text NOT NULL,
    url        text NOT NULL,
    secret     bytea NOT NULL, -- encrypted under the master key
    events     text[] NOT NULL, -- types without their prefix; a star at the end stands for any text
    enabled    boolean NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (tenant_id, id),
    UNIQUE (tenant_id, name)
);

-- A finished delivery stays until it expires, so that a repeated event is not sent twice. The user is the subject and
-- not a user_id, because the events of an erased user must still go out.
CREATE TABLE consent.webhook_delivery (
    tenant_id    text NOT NULL,
    webhook_id   text NOT NULL,
    event_id     text NOT NULL,
    seq          bigint GENERATED ALWAYS AS IDENTITY,
    type         text NOT NULL,
    subject      text NOT NULL,
    body         text NOT NULL,
    status       text NOT NULL DEFAULT 'pending', -- or delivered, or failed
    attempts     integer NOT NULL DEFAULT 0,
    last_status  integer,
    last_error   text,
    attempted_at timestamptz,
    due_at       timestamptz DEFAULT now(), -- null unless it is pending
    gives_up_at  timestamptz NOT NULL DEFAULT now() + interval '3 days',
    created_at   timestamptz NOT NULL DEFAULT now(),
    expires_at   timestamptz NOT NULL,
    PRIMARY KEY (tenant_id, webhook_id, event_id),
    FOREIGN KEY (tenant_id, webhook_id) REFERENCES consent.webhook ON DELETE CASCADE
);
CREATE INDEX ON consent.webhook_delivery (tenant_id, webhook_id, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX ON consent.webhook_delivery (tenant_id, webhook_id, seq);
CREATE INDEX ON consent.webhook_delivery (tenant_id, subject);
CREATE INDEX ON consent.webhook_delivery (expires_at);
