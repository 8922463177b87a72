-- Second factors: passkeys, an authenticator's secret, and recovery codes.
CREATE TABLE factors (
    id         BIGSERIAL PRIMARY KEY,
    user_id    BIGINT NOT NULL REFERENCES users (id),
    kind       TEXT NOT NULL,
    sealed     TEXT NOT NULL,
    -- The last time step accepted, so that a code works once.
    last_step  BIGINT NOT NULL DEFAULT 0,
    created_at BIGINT NOT NULL
);
CREATE INDEX factors_by_user ON factors (user_id);
