-- Orders the grid's monthly messages, from 1. It is 0 for any other file.
ALTER TABLE readings ADD COLUMN revision BIGINT NOT NULL DEFAULT 0;

-- A value beyond what its supply can carry, which staff have found to be right.
CREATE TABLE confirmed_readings (
    supply_point TEXT NOT NULL,
    day_number   BIGINT NOT NULL,
    slot         BIGINT NOT NULL,
    wh           BIGINT NOT NULL,
    PRIMARY KEY (supply_point, day_number, slot, wh)
) /*sqlite WITHOUT ROWID*/;

-- A payer leaves the separators out of a customer number.
CREATE INDEX customers_by_bare_number ON customers ((replace(replace(number, '-', ''), '_', '')));

-- What the stores have said of a slip. Several reports make one payment, and they can come in any order.
CREATE TABLE store_reports (
    id         BIGSERIAL PRIMARY KEY,
    barcode    TEXT NOT NULL,
    -- Which payment of this slip it is about, from 1, as one can be paid twice.
    occasion   BIGINT NOT NULL,
    kind       TEXT NOT NULL,
    paid_on    TEXT NOT NULL,
    -- The time of day and the store.
    place      TEXT NOT NULL,
    amount     BIGINT NOT NULL,
    -- The day that the agent made the report, if its file says.
    made_on    TEXT NOT NULL
);
CREATE INDEX store_reports_by_barcode ON store_reports (barcode, id);

-- A transfer that the bank cancelled before we had heard of it.
CREATE TABLE cancelled_transfers (
    source_key TEXT PRIMARY KEY
);

-- The 顧客番号 that an imported mandate came with. Any other's is made from its ids.
ALTER TABLE mandates ADD COLUMN given_number TEXT NOT NULL DEFAULT '';
CREATE INDEX mandates_by_given_number ON mandates (given_number) WHERE given_number <> '';

-- A debit's 顧客番号 in the bank's file. It is empty for one that was numbered by its own id.
ALTER TABLE collections ADD COLUMN debit_number TEXT NOT NULL DEFAULT '';
-- Set for the first debit after a change of account.
ALTER TABLE collections ADD COLUMN account_changed BOOLEAN NOT NULL DEFAULT FALSE;
-- The card charge that an amount goes with, when it is too small to be charged alone.
ALTER TABLE collections ADD COLUMN lead_id BIGINT NOT NULL DEFAULT 0;
-- How many sendings of a card charge are known to have taken nothing. Each has had its own idempotency key.
ALTER TABLE collections ADD COLUMN tries BIGINT NOT NULL DEFAULT 0;
-- When the present key was first sent, and the bill number that went with it.
ALTER TABLE collections ADD COLUMN sent_at BIGINT NOT NULL DEFAULT 0;
ALTER TABLE collections ADD COLUMN sent_number TEXT NOT NULL DEFAULT '';
-- It is not sent again before this.
ALTER TABLE collections ADD COLUMN retry_at BIGINT NOT NULL DEFAULT 0;
CREATE INDEX collections_by_lead ON collections (lead_id) WHERE lead_id <> 0;

-- A 総合振込 file of refunds.
CREATE TABLE refund_batches (
    id         BIGSERIAL PRIMARY KEY,
    pay_on     TEXT NOT NULL,
    state      TEXT NOT NULL,
    refunds    BIGINT NOT NULL,
    total      BIGINT NOT NULL,
    created_at BIGINT NOT NULL
);
ALTER TABLE payouts ADD COLUMN batch_id BIGINT NOT NULL DEFAULT 0;

-- Set once the mail server has refused it for good. That marks its address.
ALTER TABLE outbox ADD COLUMN refused BOOLEAN NOT NULL DEFAULT FALSE;
CREATE INDEX refused_mail ON outbox (recipient) WHERE refused;

-- The rest fills the new columns in for what is already stored.

UPDATE collections SET sent_at = created_at WHERE state = 'pending' AND result = 'sent';
