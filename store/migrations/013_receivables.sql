-- A debt that was on no bill until this one. It is owed with the total, and is no part of it.
ALTER TABLE bills ADD COLUMN carried BIGINT NOT NULL DEFAULT 0;
-- What the ledger says is written off and not recovered.
ALTER TABLE bills ADD COLUMN written_off BIGINT NOT NULL DEFAULT 0;
-- Amounts and their due dates, as JSON. Empty when everything falls due on due_on.
ALTER TABLE bills ADD COLUMN dues TEXT NOT NULL DEFAULT '';
-- Whose turn it is: 'us', to collect by debit or card; 'customer', to send the money; or 'partner'.
ALTER TABLE bills ADD COLUMN collector TEXT NOT NULL DEFAULT 'customer';
-- Up to this day any delay was ours, so nothing falls due before it.
ALTER TABLE bills ADD COLUMN excused_on TEXT NOT NULL DEFAULT '';
CREATE INDEX written_off_bills ON bills (customer_id) WHERE written_off > 0;
CREATE INDEX bills_below_zero ON bills (customer_id) WHERE total < 0;

-- 'asked' once staff have a task to stop a debit, and 'done' once they have.
ALTER TABLE collections ADD COLUMN stop TEXT NOT NULL DEFAULT '';
-- The card processor's name for the payment, by which it tells of disputes.
ALTER TABLE collections ADD COLUMN processor_id TEXT NOT NULL DEFAULT '';
-- How much of a paid collection has gone back.
ALTER TABLE collections ADD COLUMN returned BIGINT NOT NULL DEFAULT 0;
CREATE INDEX collections_by_processor ON collections (processor_id) WHERE processor_id <> '';

-- The day that it entered the books, matched or not.
ALTER TABLE payments ADD COLUMN posted_on TEXT NOT NULL DEFAULT '';

CREATE INDEX payouts_by_bill ON payouts (bill_id) WHERE bill_id IS NOT NULL;

-- A contract whose customer has been asked to register an account or a card, and has not.
CREATE TABLE registration_asks (
    contract_id BIGINT PRIMARY KEY REFERENCES contracts (id),
    asked_on    TEXT NOT NULL
);

-- Closing a month closes all before it too.
CREATE TABLE closed_months (
    month      TEXT PRIMARY KEY,
    -- Its report on the day, as JSON.
    figures    TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
--frozen closed_months

-- The rest fills the new columns in for what is already stored.

UPDATE bills SET written_off = (SELECT -SUM(l.amount) FROM ledger_entries l WHERE l.bill_id = bills.id AND l.kind = 'write_off')
WHERE id IN (SELECT l.bill_id FROM ledger_entries l WHERE l.kind = 'write_off');

UPDATE collections SET returned = amount
WHERE state = 'paid' AND 'collection ' || id IN (SELECT p.source_key FROM payments p WHERE p.reversed_on <> '');

UPDATE collections SET stop = 'asked' WHERE 'stop ' || id IN (SELECT r.subject FROM requests r WHERE r.kind = 'task');
UPDATE collections SET stop = 'done' WHERE 'stop ' || id IN (SELECT r.subject FROM requests r WHERE r.kind = 'task' AND r.state = 'done');

-- A card charge under way may have reached the processor.
UPDATE collections SET result = 'sent' WHERE state = 'pending' AND batch_id IS NULL;

UPDATE bills SET collector = 'us'
WHERE EXISTS (SELECT 1 FROM collections k WHERE k.bill_id = bills.id AND k.state = 'pending')
    OR (payment <> 'slip'
        AND NOT EXISTS (SELECT 1 FROM collections k WHERE k.bill_id = bills.id AND (k.state = 'failed' OR k.returned > 0))
        AND (EXISTS (SELECT 1 FROM collections k WHERE k.bill_id = bills.id AND k.state = 'paid')
            OR EXISTS (SELECT 1 FROM mandates m WHERE m.contract_id = bills.contract_id AND m.state = 'active'
                AND (bills.outstanding > 0 OR m.created_at <= bills.created_at))
            OR (outstanding > 0 AND contract_id IN (SELECT r.contract_id FROM requests r WHERE r.kind = 'mandate' AND r.state = 'open'))));

UPDATE bills SET collector = 'partner' WHERE contract_id IN (SELECT c.id FROM contracts c WHERE c.assigned_to <> '');

UPDATE bills SET excused_on = (SELECT MIN(k.collect_on) FROM collections k WHERE k.bill_id = bills.id AND k.state = 'failed')
WHERE id IN (SELECT k.bill_id FROM collections k WHERE k.state = 'failed');

-- Each day is chosen so that every month's unmatched payments read as they did.
UPDATE payments SET posted_on = COALESCE(
    (SELECT MIN(l.posted_on) FROM ledger_entries l WHERE l.payment_id = payments.id AND l.kind = 'payment'),
    NULLIF(reversed_on, ''),
    paid_on);

-- Entries up to this one were posted before a payment could recover a written-off bill.
INSERT INTO flags (name, value)
SELECT 'recoveries after', CAST(l.id AS TEXT) FROM ledger_entries l ORDER BY l.id DESC LIMIT 1;
