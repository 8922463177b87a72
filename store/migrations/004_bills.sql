CREATE TABLE bills (
    id             BIGSERIAL PRIMARY KEY,
    number         TEXT NOT NULL UNIQUE,
    customer_id    BIGINT NOT NULL REFERENCES customers (id),
    contract_id    BIGINT NOT NULL REFERENCES contracts (id),
    kind           TEXT NOT NULL,
    month          TEXT NOT NULL,
    from_on        TEXT NOT NULL,
    to_on          TEXT NOT NULL,
    issued_on      TEXT NOT NULL,
    due_on         TEXT NOT NULL,
    -- Set when disaster measures moved the due date.
    deferred       BOOLEAN NOT NULL,
    payment        TEXT NOT NULL,
    paper          BOOLEAN NOT NULL,
    kwh            BIGINT NOT NULL,
    demand         BIGINT NOT NULL,
    total          BIGINT NOT NULL,
    tax            BIGINT NOT NULL,
    replaces_id    BIGINT REFERENCES bills (id),
    plan_file_id   BIGINT NOT NULL REFERENCES plan_files (id),
    -- The last import whose readings it saw.
    readings_as_of BIGINT NOT NULL,
    -- What the ledger says is still owed, kept here so that open bills can be indexed.
    outstanding    BIGINT NOT NULL DEFAULT 0,
    voided_on      TEXT NOT NULL DEFAULT '',
    created_at     BIGINT NOT NULL
);
CREATE UNIQUE INDEX one_bill_in_force ON bills (month, contract_id) WHERE voided_on = '' AND kind = 'monthly';
CREATE INDEX bills_by_month ON bills (month, id);
CREATE INDEX bills_by_contract ON bills (contract_id, month);
CREATE INDEX bills_by_customer ON bills (customer_id, month);
CREATE INDEX bills_by_replaced ON bills (replaces_id) WHERE replaces_id IS NOT NULL;
CREATE INDEX open_bills ON bills (due_on, id) WHERE outstanding > 0;
--frozen bills number, customer_id, contract_id, kind, month, from_on, to_on, issued_on, due_on, deferred, payment, paper, kwh, demand, total, tax, replaces_id, plan_file_id, readings_as_of

-- Apart from the bills, so that lists never read it.
CREATE TABLE bill_details (
    bill_id BIGINT PRIMARY KEY REFERENCES bills (id),
    input   TEXT NOT NULL,
    priced  TEXT NOT NULL,
    heading TEXT NOT NULL
);
--frozen bill_details bill_id, input, priced

CREATE TABLE bill_holds (
    month       TEXT NOT NULL,
    contract_id BIGINT NOT NULL REFERENCES contracts (id),
    cause       TEXT NOT NULL,
    detail_text TEXT NOT NULL,
    PRIMARY KEY (month, contract_id)
);

CREATE TABLE payments (
    id          BIGSERIAL PRIMARY KEY,
    -- Empty until the payment is matched to a customer.
    customer_id BIGINT REFERENCES customers (id),
    amount      BIGINT NOT NULL,
    paid_on     TEXT NOT NULL,
    method      TEXT NOT NULL,
    reference   TEXT NOT NULL,
    payer       TEXT NOT NULL,
    -- Names the payment at its source, so that a repeat is recognised.
    source_key  TEXT NOT NULL UNIQUE,
    -- Why it was reversed, or set aside unmatched.
    note        TEXT NOT NULL DEFAULT '',
    reversed_on TEXT NOT NULL DEFAULT '',
    created_at  BIGINT NOT NULL
);
CREATE INDEX payments_by_customer ON payments (customer_id, paid_on);

-- A positive amount is owed by the customer. An entry without a bill is credit.
CREATE TABLE ledger_entries (
    id          BIGSERIAL PRIMARY KEY,
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    bill_id     BIGINT REFERENCES bills (id),
    payment_id  BIGINT REFERENCES payments (id),
    kind        TEXT NOT NULL,
    amount      BIGINT NOT NULL,
    posted_on   TEXT NOT NULL
);
CREATE INDEX ledger_by_customer ON ledger_entries (customer_id, bill_id);
CREATE INDEX ledger_by_bill ON ledger_entries (bill_id);
CREATE INDEX ledger_by_day ON ledger_entries (posted_on);
--frozen ledger_entries
