-- name: SetCollector :exec
UPDATE bills SET collector = $2, excused_on = $3 WHERE id = $1;

-- name: CollectableBetween :many
SELECT m.contract_id, m.payment FROM mandates m
WHERE m.contract_id >= sqlc.arg(first_id) AND m.contract_id <= sqlc.arg(last_id) AND m.state = 'active'
UNION ALL SELECT r.contract_id, '' FROM requests r
WHERE r.kind = 'mandate' AND r.state = 'open' AND r.contract_id >= sqlc.arg(first_id) AND r.contract_id <= sqlc.arg(last_id);

-- name: RegistrationAsksBetween :many
SELECT * FROM registration_asks WHERE contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id);

-- name: AddRegistrationAsk :exec
INSERT INTO registration_asks (contract_id, asked_on) VALUES ($1, $2);

-- name: DropRegistrationAsk :exec
DELETE FROM registration_asks WHERE contract_id = $1;

-- name: CustomersToReview :many
SELECT b.customer_id FROM collections k JOIN bills b ON b.id = k.bill_id
WHERE k.state = 'pending' AND k.batch_id IS NOT NULL AND k.stop = '' AND k.amount > b.outstanding
UNION SELECT r.customer_id FROM requests r WHERE r.kind = 'termination' AND r.state = 'waiting';

-- Only a refund, or the voiding of a bill below zero, can leave less than no credit.
-- name: Shortfalls :many
SELECT u.id, u.number, u.name, CAST(SUM(l.amount) AS BIGINT) AS amount
FROM customers u JOIN ledger_entries l ON l.customer_id = u.id AND l.bill_id IS NULL
WHERE u.id IN (SELECT p.customer_id FROM payouts p WHERE p.kind = 'refund' UNION SELECT b.customer_id FROM bills b WHERE b.total < 0)
GROUP BY u.id, u.number, u.name HAVING SUM(l.amount) > 0 ORDER BY u.id;

-- name: CreditOfFormerCustomers :many
SELECT u.id, u.number, u.name, CAST(-SUM(l.amount) AS BIGINT) AS amount
FROM customers u JOIN ledger_entries l ON l.customer_id = u.id AND l.bill_id IS NULL
WHERE u.id IN (SELECT c.customer_id FROM contracts c WHERE c.end_on <> '') AND NOT EXISTS (
    SELECT 1 FROM contracts c WHERE c.customer_id = u.id AND c.end_reason <> 'cooled_off'
        AND (c.end_on = '' OR (c.end_on > sqlc.arg(end_on) AND c.end_on > c.start_on)))
GROUP BY u.id, u.number, u.name HAVING SUM(l.amount) < 0 ORDER BY u.id;

-- name: AddNamedBill :exec
INSERT INTO named_bills (request_id, bill_id, due_on) VALUES ($1, $2, $3);

-- name: NamedBills :many
SELECT * FROM named_bills WHERE request_id = $1 ORDER BY due_on, bill_id;

-- name: MoveNamedBills :exec
UPDATE named_bills SET bill_id = sqlc.arg(new_id) WHERE bill_id = sqlc.arg(old_id);

-- name: BillsUnderNotice :many
SELECT n.* FROM requests r JOIN named_bills n ON n.request_id = r.id WHERE r.customer_id = $1 AND r.state = 'waiting';
