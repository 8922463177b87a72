CREATE TABLE customers (
    id             BIGSERIAL PRIMARY KEY,
    number         TEXT NOT NULL UNIQUE,
    company        BOOLEAN NOT NULL,
    name           TEXT NOT NULL,
    kana           TEXT NOT NULL,
    representative TEXT NOT NULL,
    email          TEXT NOT NULL,
    phone          TEXT NOT NULL,
    postal_code    TEXT NOT NULL,
    address        TEXT NOT NULL,
    lang           TEXT NOT NULL,
    created_at     BIGINT NOT NULL,
    anonymised_at  BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX customers_by_email ON customers (email);

-- Folded names and numbers with their suffixes, so that a search is one index range.
CREATE TABLE search_keys (
    folded      BYTEA NOT NULL,
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    PRIMARY KEY (folded, customer_id)
) /*sqlite WITHOUT ROWID*/;
CREATE INDEX search_keys_by_customer ON search_keys (customer_id);

CREATE TABLE contracts (
    id                    BIGSERIAL PRIMARY KEY,
    customer_id           BIGINT NOT NULL REFERENCES customers (id),
    supply_point          TEXT NOT NULL,
    site_name             TEXT NOT NULL,
    postal_code           TEXT NOT NULL,
    address               TEXT NOT NULL,
    municipality          TEXT NOT NULL,
    reading_day           BIGINT NOT NULL,
    -- Days to which the grid has moved single readings, separated by spaces.
    moved_readings        TEXT NOT NULL DEFAULT '',
    formed_on             TEXT NOT NULL,
    start_on              TEXT NOT NULL,
    -- The day the contract ends, which is not supplied.
    end_on                TEXT NOT NULL,
    end_reason            TEXT NOT NULL,
    channel               TEXT NOT NULL,
    document_received_on  TEXT NOT NULL,
    remedial_on           TEXT NOT NULL,
    surcharge_relief      BIGINT NOT NULL,
    snow_detector         BOOLEAN NOT NULL,
    off_hours             TEXT NOT NULL,
    main_contract_id      BIGINT REFERENCES contracts (id),
    main_plan             TEXT NOT NULL,
    other_voltage         BOOLEAN NOT NULL,
    assigned_to           TEXT NOT NULL,
    -- What a running contract brought with it from another system.
    earlier_demands       TEXT NOT NULL,
    earlier_demands_month TEXT NOT NULL,
    last_plan_change_on   TEXT NOT NULL,
    previous_plan         TEXT NOT NULL,
    first_bill_month      TEXT NOT NULL,
    import_digest         TEXT NOT NULL,
    created_at            BIGINT NOT NULL
);
CREATE INDEX contracts_by_customer ON contracts (customer_id);
CREATE INDEX contracts_by_municipality ON contracts (municipality, id);
CREATE INDEX contracts_by_supply_point ON contracts (supply_point);

-- A contract's dated history. The first row sets everything; in later rows an empty value means "as before".
CREATE TABLE contract_changes (
    id           BIGSERIAL PRIMARY KEY,
    contract_id  BIGINT NOT NULL REFERENCES contracts (id),
    effective_on TEXT NOT NULL,
    reason       TEXT NOT NULL,
    plan         TEXT NOT NULL,
    size         BIGINT NOT NULL,
    measured     BOOLEAN NOT NULL,
    payment      TEXT NOT NULL,
    paper        TEXT NOT NULL,
    snow_from    BIGINT NOT NULL,
    request_id   BIGINT NOT NULL,
    created_at   BIGINT NOT NULL,
    withdrawn_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX changes_by_contract ON contract_changes (contract_id);

CREATE TABLE inspection_days (
    contract_id BIGINT NOT NULL REFERENCES contracts (id),
    falls_on    TEXT NOT NULL,
    PRIMARY KEY (contract_id, falls_on)
);

-- A bank account or a card that a contract is collected from.
CREATE TABLE mandates (
    id             BIGSERIAL PRIMARY KEY,
    contract_id    BIGINT NOT NULL REFERENCES contracts (id),
    payment        TEXT NOT NULL,
    state          TEXT NOT NULL,
    bank_code      TEXT NOT NULL,
    branch_code    TEXT NOT NULL,
    account_type   TEXT NOT NULL,
    -- The account number or the card processor's token, encrypted.
    sealed         TEXT NOT NULL,
    last_digits    TEXT NOT NULL,
    holder         TEXT NOT NULL,
    collected_once BOOLEAN NOT NULL,
    created_at     BIGINT NOT NULL
);
CREATE INDEX mandates_by_contract ON mandates (contract_id);
