CREATE TABLE users (
    id            BIGSERIAL PRIMARY KEY,
    realm         TEXT NOT NULL,
    email         TEXT NOT NULL,
    name          TEXT NOT NULL,
    role          TEXT NOT NULL,
    password_hash TEXT NOT NULL,
    created_at    BIGINT NOT NULL,
    disabled_at   BIGINT NOT NULL DEFAULT 0,
    UNIQUE (realm, email)
);

CREATE TABLE memberships (
    user_id     BIGINT NOT NULL REFERENCES users (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    access      TEXT NOT NULL,
    PRIMARY KEY (user_id, customer_id)
);
CREATE INDEX memberships_by_customer ON memberships (customer_id);

CREATE TABLE sessions (
    id               BIGSERIAL PRIMARY KEY,
    token_hash       TEXT NOT NULL UNIQUE,
    user_id          BIGINT NOT NULL REFERENCES users (id),
    customer_id      BIGINT NOT NULL,
    -- Set while a second factor is still owed.
    pending          BOOLEAN NOT NULL,
    agent            TEXT NOT NULL,
    address          TEXT NOT NULL,
    created_at       BIGINT NOT NULL,
    seen_at          BIGINT NOT NULL,
    authenticated_at BIGINT NOT NULL
);
CREATE INDEX sessions_by_user ON sessions (user_id);

CREATE TABLE throttles (
    name       TEXT PRIMARY KEY,
    attempts   BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- What has been typed into a form that is not yet sent.
CREATE TABLE drafts (
    name       TEXT PRIMARY KEY,
    sealed     TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- Forms already sent, and where each led, so that a second click does nothing new.
CREATE TABLE submissions (
    name       TEXT PRIMARY KEY,
    location   TEXT NOT NULL,
    expires_at BIGINT NOT NULL
);
