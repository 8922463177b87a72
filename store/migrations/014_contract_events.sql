-- Set for a customer who has not agreed to electronic documents.
ALTER TABLE customers ADD COLUMN by_post BOOLEAN NOT NULL DEFAULT FALSE;
-- The address that post goes to from the day of a move.
ALTER TABLE customers ADD COLUMN moving_on TEXT NOT NULL DEFAULT '';
ALTER TABLE customers ADD COLUMN next_postal_code TEXT NOT NULL DEFAULT '';
ALTER TABLE customers ADD COLUMN next_address TEXT NOT NULL DEFAULT '';
CREATE INDEX moving_customers ON customers (moving_on) WHERE moving_on <> '';

ALTER TABLE contracts ADD COLUMN salesperson TEXT NOT NULL DEFAULT '';
-- The day from which off_hours hold, and those that held before it.
ALTER TABLE contracts ADD COLUMN off_hours_on TEXT NOT NULL DEFAULT '';
ALTER TABLE contracts ADD COLUMN earlier_off_hours TEXT NOT NULL DEFAULT '';

-- How the size was arrived at.
ALTER TABLE contract_changes ADD COLUMN working_text TEXT NOT NULL DEFAULT '{}';

-- Set for the end of a move, whose application is the errand that the customer sees.
ALTER TABLE requests ADD COLUMN part_of_id BIGINT NOT NULL DEFAULT 0;
CREATE INDEX requests_by_whole ON requests (part_of_id) WHERE part_of_id <> 0;

-- What a warning is about. One without a ground is about purpose or hours.
ALTER TABLE notes ADD COLUMN ground TEXT NOT NULL DEFAULT '';

-- A notice that must reach its customer, and how far it has got.
CREATE TABLE deliveries (
    id           BIGSERIAL PRIMARY KEY,
    customer_id  BIGINT NOT NULL REFERENCES customers (id),
    contract_id  BIGINT NOT NULL REFERENCES contracts (id),
    request_id   BIGINT NOT NULL,
    purpose      TEXT NOT NULL,
    title_text   TEXT NOT NULL,
    body_text    TEXT NOT NULL,
    -- The ids of the documents that go with it, separated by spaces.
    documents    TEXT NOT NULL,
    by_post      BOOLEAN NOT NULL,
    -- Its mail, while that is in the outbox.
    mail_id      BIGINT NOT NULL,
    sent_on      TEXT NOT NULL,
    created_at   BIGINT NOT NULL,
    cancelled_at BIGINT NOT NULL DEFAULT 0
);
CREATE INDEX deliveries_by_contract ON deliveries (contract_id, id);
CREATE INDEX deliveries_by_mail ON deliveries (mail_id) WHERE mail_id <> 0;
CREATE INDEX unsent_deliveries ON deliveries (id) WHERE sent_on = '' AND cancelled_at = 0;
CREATE INDEX given_up_mail ON outbox (recipient) WHERE attempts >= 20;

-- The bills that a termination notice names, each up to a due date. A row follows its bill's corrections.
CREATE TABLE named_bills (
    request_id BIGINT NOT NULL REFERENCES requests (id),
    bill_id    BIGINT NOT NULL REFERENCES bills (id),
    due_on     TEXT NOT NULL,
    PRIMARY KEY (request_id, bill_id)
);
CREATE INDEX named_bills_by_bill ON named_bills (bill_id);

-- Each version of the terms, rate tables and other public texts. A sample is stored once someone accepts it.
CREATE TABLE publications (
    id           BIGSERIAL PRIMARY KEY,
    kind         TEXT NOT NULL,
    version      TEXT NOT NULL,
    effective_on TEXT NOT NULL,
    sample       BOOLEAN NOT NULL,
    digest       TEXT NOT NULL UNIQUE,
    -- The text, as JSON.
    content      TEXT NOT NULL,
    created_at   BIGINT NOT NULL
);
--frozen publications

CREATE TABLE publication_files (
    digest  TEXT PRIMARY KEY REFERENCES publications (digest),
    content BYTEA NOT NULL
);
--frozen publication_files

-- An applicant's consent: to which document, and to which versions of the terms and the rate table.
CREATE TABLE consents (
    id           BIGSERIAL PRIMARY KEY,
    request_id   BIGINT NOT NULL REFERENCES requests (id),
    hash         TEXT NOT NULL,
    terms_digest TEXT NOT NULL,
    rates_digest TEXT NOT NULL,
    -- A digest of the prices and terms alone, which shows whether they have changed since.
    offer        TEXT NOT NULL,
    made_at      BIGINT NOT NULL,
    taken_by     TEXT NOT NULL
);
CREATE INDEX consents_by_request ON consents (request_id, id);
--frozen consents

-- Personal data that goes with an audit entry. It is kept apart, as entries are never erased.
CREATE TABLE audit_details (
    entry_id    BIGINT PRIMARY KEY REFERENCES audit_entries (id),
    customer_id BIGINT NOT NULL REFERENCES customers (id),
    detail_text TEXT NOT NULL
);
CREATE INDEX audit_details_by_customer ON audit_details (customer_id);

-- The rest fills the new columns in for what is already stored.

UPDATE customers SET by_post = TRUE
WHERE email <> '' AND id IN (SELECT r.customer_id FROM requests r WHERE r.kind = 'task' AND r.subject LIKE 'post %');

-- A move was stored as an end and then an application, in one transaction.
UPDATE requests SET part_of_id = id + 1
WHERE kind = 'end' AND state = 'booked'
    AND contract_id IN (SELECT c.id FROM contracts c WHERE c.end_reason = 'moved')
    AND EXISTS (SELECT 1 FROM requests a WHERE a.id = requests.id + 1 AND a.kind = 'application'
        AND a.customer_id = requests.customer_id AND a.created_at = requests.created_at);

UPDATE requests SET subject = 'move ' || (SELECT e.contract_id FROM requests e WHERE e.part_of_id = requests.id)
WHERE id IN (SELECT e.part_of_id FROM requests e);
