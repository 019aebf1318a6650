-- The user must choose a new password before any login with this one finishes.
ALTER TABLE authn.account ADD password_temporary boolean NOT NULL DEFAULT false;

-- The import that created the user.
ALTER TABLE authn.account ADD created_by_job text;

CREATE INDEX ON authn.identity (tenant_id, connection, subject);

ALTER TABLE authn.job
    ADD format           text,
    ADD dry_run          boolean NOT NULL DEFAULT false,
    ADD add_roles        boolean NOT NULL DEFAULT false,
    ADD blocked          integer NOT NULL DEFAULT 0,
    ADD without_password integer NOT NULL DEFAULT 0,
    ADD lost_fields      integer NOT NULL DEFAULT 0;

-- A job waits as queued, not as pending, so that no replica of format version 1 takes it and stores a dry run.
CREATE INDEX ON authn.job (updated_at) WHERE status IN ('pending', 'queued');

CREATE TABLE authn.job_warning (
    tenant_id text NOT NULL,
    job_id    text NOT NULL,
    file_row  integer NOT NULL,
    report    text NOT NULL, -- JSON, as it is served
    PRIMARY KEY (tenant_id, job_id, file_row),
    FOREIGN KEY (tenant_id, job_id) REFERENCES authn.job ON DELETE CASCADE
);

-- What the earlier rows of a dry run would have taken. It is deleted soon after the job ends.
CREATE TABLE authn.job_key (
    tenant_id      text NOT NULL,
    job_id         text NOT NULL,
    key_hash       text NOT NULL,
    user_id        text NOT NULL,
    email_verified boolean NOT NULL,
    PRIMARY KEY (tenant_id, job_id, key_hash),
    FOREIGN KEY (tenant_id, job_id) REFERENCES authn.job ON DELETE CASCADE
);
