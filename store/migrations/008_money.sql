-- One-off charges. One with no bill goes on the contract's next.
CREATE TABLE charges (
    id           BIGSERIAL PRIMARY KEY,
    contract_id  BIGINT NOT NULL REFERENCES contracts (id),
    kind         TEXT NOT NULL,
    amount       BIGINT NOT NULL,
    note         TEXT NOT NULL,
    -- What the amount follows from, as JSON.
    basis        TEXT NOT NULL,
    request_id   BIGINT NOT NULL,
    bill_id      BIGINT REFERENCES bills (id),
    created_at   BIGINT NOT NULL,
    cancelled_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX charges_by_contract ON charges (contract_id, id);

CREATE TABLE debit_batches (
    id         BIGSERIAL PRIMARY KEY,
    collect_on TEXT NOT NULL,
    state      TEXT NOT NULL,
    bills      BIGINT NOT NULL DEFAULT 0,
    total      BIGINT NOT NULL DEFAULT 0,
    created_at BIGINT NOT NULL
);

-- One attempt to collect a bill, by debit or from a card.
CREATE TABLE collections (
    id         BIGSERIAL PRIMARY KEY,
    batch_id   BIGINT REFERENCES debit_batches (id),
    bill_id    BIGINT NOT NULL REFERENCES bills (id),
    mandate_id BIGINT NOT NULL REFERENCES mandates (id),
    amount     BIGINT NOT NULL,
    collect_on TEXT NOT NULL,
    first_time BOOLEAN NOT NULL,
    state      TEXT NOT NULL,
    -- The bank's result code, or the card processor's.
    result     TEXT NOT NULL DEFAULT '',
    created_at BIGINT NOT NULL
);
CREATE UNIQUE INDEX one_collection_at_a_time ON collections (bill_id) WHERE state = 'pending';
CREATE INDEX collections_by_bill ON collections (bill_id);
CREATE INDEX collections_by_batch ON collections (batch_id, state, id);

-- Refunds and write-offs.
CREATE TABLE payouts (
    id          BIGSERIAL PRIMARY KEY,
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    bill_id     BIGINT REFERENCES bills (id),
    kind        TEXT NOT NULL,
    state       TEXT NOT NULL,
    amount      BIGINT NOT NULL,
    reason_text TEXT NOT NULL,
    -- The account to refund to, encrypted.
    sealed      TEXT NOT NULL,
    proposer_id BIGINT NOT NULL,
    approver_id BIGINT NOT NULL DEFAULT 0,
    closed_on   TEXT NOT NULL DEFAULT '',
    created_at  BIGINT NOT NULL
);
CREATE INDEX payouts_by_customer ON payouts (customer_id, id);
CREATE INDEX payouts_by_state ON payouts (state, id);
CREATE INDEX ledger_by_payment ON ledger_entries (payment_id) WHERE payment_id IS NOT NULL;

-- Bills to price again because their data changed. An empty supply point means all.
CREATE TABLE rechecks (
    id           BIGSERIAL PRIMARY KEY,
    supply_point TEXT NOT NULL,
    first_month  TEXT NOT NULL,
    last_month   TEXT NOT NULL
);
