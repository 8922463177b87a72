CREATE TABLE counters (
    name  TEXT PRIMARY KEY,
    value BIGINT NOT NULL
);

CREATE TABLE flags (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

-- Every plan file ever used, so that any bill can be priced again.
CREATE TABLE plan_files (
    id         BIGSERIAL PRIMARY KEY,
    digest     TEXT NOT NULL,
    source     TEXT NOT NULL,
    imported   BOOLEAN NOT NULL,
    created_at BIGINT NOT NULL
);
--frozen plan_files

CREATE TABLE imports (
    id          BIGSERIAL PRIMARY KEY,
    kind        TEXT NOT NULL,
    file_name   TEXT NOT NULL,
    digest      TEXT NOT NULL,
    state       TEXT NOT NULL,
    -- The order of commits, from 1; 0 until committed. Readings count only once it is set.
    sequence    BIGINT NOT NULL DEFAULT 0,
    actor_name  TEXT NOT NULL,
    report      TEXT NOT NULL DEFAULT '',
    first_month TEXT NOT NULL DEFAULT '',
    last_month  TEXT NOT NULL DEFAULT '',
    created_at  BIGINT NOT NULL,
    touched_at  BIGINT NOT NULL
);
CREATE INDEX imports_by_sequence ON imports (sequence);
CREATE INDEX imports_by_digest ON imports (digest);

CREATE TABLE audit_entries (
    id           BIGINT PRIMARY KEY,
    made_at      BIGINT NOT NULL,
    actor_kind   TEXT NOT NULL,
    actor_id     BIGINT NOT NULL,
    actor_name   TEXT NOT NULL,
    action       TEXT NOT NULL,
    customer_id  BIGINT NOT NULL,
    summary_text TEXT NOT NULL,
    hash         TEXT NOT NULL
);
CREATE INDEX audit_by_customer ON audit_entries (customer_id, id);
--frozen audit_entries
