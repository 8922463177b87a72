-- Anything asked of the retailer, by a customer, a visitor, staff or the system.
CREATE TABLE requests (
    id           BIGSERIAL PRIMARY KEY,
    reference    TEXT NOT NULL UNIQUE,
    kind         TEXT NOT NULL,
    state        TEXT NOT NULL,
    -- Set when it needs an exception to the terms.
    is_exception BOOLEAN NOT NULL,
    -- Set for staff's own work, which the customer does not see.
    internal     BOOLEAN NOT NULL,
    customer_id  BIGINT REFERENCES customers (id),
    contract_id  BIGINT REFERENCES contracts (id),
    -- Names what it is about, so that one thing is not asked twice.
    subject      TEXT NOT NULL,
    name         TEXT NOT NULL,
    -- Where answers go while there is no customer.
    email        TEXT NOT NULL,
    lang         TEXT NOT NULL,
    -- What was entered, encrypted: it may hold a bank account.
    sealed       TEXT NOT NULL,
    effective_on TEXT NOT NULL,
    assignee_id  BIGINT REFERENCES users (id),
    version      BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    updated_at   BIGINT NOT NULL
);
CREATE INDEX requests_by_state ON requests (state, id);
CREATE INDEX requests_by_kind ON requests (kind, state, id);
CREATE INDEX requests_by_customer ON requests (customer_id, id);
CREATE INDEX requests_by_subject ON requests (subject);

CREATE TABLE request_events (
    id         BIGSERIAL PRIMARY KEY,
    request_id BIGINT NOT NULL REFERENCES requests (id),
    made_at    BIGINT NOT NULL,
    actor_kind TEXT NOT NULL,
    actor_name TEXT NOT NULL,
    internal   BOOLEAN NOT NULL,
    body_text  TEXT NOT NULL
);
CREATE INDEX events_by_request ON request_events (request_id, id);

CREATE TABLE attestations (
    request_id BIGINT PRIMARY KEY REFERENCES requests (id),
    version    TEXT NOT NULL,
    hash       TEXT NOT NULL,
    made_at    BIGINT NOT NULL,
    channel    TEXT NOT NULL,
    -- Who attested, and the staff member who took it down, if one did.
    name       TEXT NOT NULL,
    taken_by   TEXT NOT NULL
);
--frozen attestations request_id, version, hash, made_at, channel, taken_by

CREATE TABLE documents (
    id          BIGSERIAL PRIMARY KEY,
    customer_id BIGINT REFERENCES customers (id),
    request_id  BIGINT REFERENCES requests (id),
    title_text  TEXT NOT NULL,
    content     TEXT NOT NULL,
    created_at  BIGINT NOT NULL
);
CREATE INDEX documents_by_customer ON documents (customer_id, id);
CREATE INDEX documents_by_request ON documents (request_id);

CREATE TABLE notes (
    id          BIGSERIAL PRIMARY KEY,
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    -- Set for a warning about the use of one contract.
    contract_id BIGINT REFERENCES contracts (id),
    actor_name  TEXT NOT NULL,
    body        TEXT NOT NULL,
    created_at  BIGINT NOT NULL
);
CREATE INDEX notes_by_customer ON notes (customer_id, id);

CREATE TABLE announcements (
    id           BIGSERIAL PRIMARY KEY,
    title        TEXT NOT NULL,
    body         TEXT NOT NULL,
    -- Plan ids separated by spaces; empty for every plan.
    plans        TEXT NOT NULL,
    formal       BOOLEAN NOT NULL,
    effective_on TEXT NOT NULL,
    -- 0 until announced, 1 until confirmed, then 2.
    stage        BIGINT NOT NULL DEFAULT 0,
    created_at   BIGINT NOT NULL
);
