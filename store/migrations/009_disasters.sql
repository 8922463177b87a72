CREATE TABLE disasters (
    id          BIGSERIAL PRIMARY KEY,
    name        TEXT NOT NULL,
    kind        TEXT NOT NULL,
    occurred_on TEXT NOT NULL,
    notice_on   TEXT NOT NULL,
    created_at  BIGINT NOT NULL
);

CREATE TABLE disaster_areas (
    disaster_id  BIGINT NOT NULL REFERENCES disasters (id),
    municipality TEXT NOT NULL,
    notice_on    TEXT NOT NULL,
    PRIMARY KEY (disaster_id, municipality)
);

-- The measures asked for one contract. They count while the request is approved.
CREATE TABLE reliefs (
    request_id        BIGINT PRIMARY KEY REFERENCES requests (id),
    disaster_id       BIGINT NOT NULL REFERENCES disasters (id),
    contract_id       BIGINT NOT NULL REFERENCES contracts (id),
    defer_due         BOOLEAN NOT NULL,
    no_use            BOOLEAN NOT NULL,
    unusable_size     BIGINT NOT NULL,
    unusable_until_on TEXT NOT NULL,
    works             BOOLEAN NOT NULL,
    granted           BOOLEAN NOT NULL DEFAULT FALSE
);
CREATE INDEX reliefs_by_contract ON reliefs (contract_id);
CREATE INDEX reliefs_by_disaster ON reliefs (disaster_id);

CREATE TABLE attachments (
    id           BIGSERIAL PRIMARY KEY,
    request_id   BIGINT NOT NULL REFERENCES requests (id),
    content_type TEXT NOT NULL,
    size         BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    content      BYTEA NOT NULL
);
CREATE INDEX attachments_by_request ON attachments (request_id);
