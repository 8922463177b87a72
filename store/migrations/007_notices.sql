CREATE TABLE notices (
    id           BIGSERIAL PRIMARY KEY,
    customer_id  BIGINT NOT NULL REFERENCES customers (id),
    -- Names a notice that must go out only once; empty for the rest.
    once         TEXT NOT NULL,
    title_text   TEXT NOT NULL,
    body_text    TEXT NOT NULL,
    link         TEXT NOT NULL,
    created_at   BIGINT NOT NULL,
    read_at      BIGINT NOT NULL DEFAULT 0,
    withdrawn_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX notices_by_customer ON notices (customer_id, id);
CREATE UNIQUE INDEX notices_once ON notices (once) WHERE once <> '';

CREATE TABLE outbox (
    id         BIGSERIAL PRIMARY KEY,
    recipient  TEXT NOT NULL,
    subject    TEXT NOT NULL,
    -- The body, encrypted: it may hold a sign-in link.
    sealed     TEXT NOT NULL,
    attempts   BIGINT NOT NULL DEFAULT 0,
    last_error TEXT NOT NULL DEFAULT '',
    created_at BIGINT NOT NULL,
    next_at    BIGINT NOT NULL
);
CREATE INDEX outbox_by_next ON outbox (next_at, id);
CREATE INDEX failing_mail ON outbox (id) WHERE last_error <> '';

-- Emailed links that work once.
CREATE TABLE tokens (
    token_hash  TEXT PRIMARY KEY,
    purpose     TEXT NOT NULL,
    email       TEXT NOT NULL,
    user_id     BIGINT NOT NULL,
    customer_id BIGINT NOT NULL,
    access      TEXT NOT NULL,
    expires_at  BIGINT NOT NULL
);

-- Long work that staff start from a page.
CREATE TABLE jobs (
    id         BIGSERIAL PRIMARY KEY,
    kind       TEXT NOT NULL,
    title_text TEXT NOT NULL,
    input      TEXT NOT NULL,
    state      TEXT NOT NULL,
    percent    BIGINT NOT NULL DEFAULT 0,
    result     TEXT NOT NULL DEFAULT '',
    actor_name TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    touched_at BIGINT NOT NULL
);

-- A file between its preview and its import, in encrypted parts.
CREATE TABLE upload_parts (
    name       TEXT NOT NULL,
    part       BIGINT NOT NULL,
    content    BYTEA NOT NULL,
    expires_at BIGINT NOT NULL,
    PRIMARY KEY (name, part)
);
