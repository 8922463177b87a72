-- What `check` looks for among the accounts.

-- name: CreditBesideOpenBills :many
SELECT l.customer_id, CAST(-SUM(l.amount) AS BIGINT) AS amount FROM ledger_entries l
WHERE l.bill_id IS NULL AND l.customer_id IN (SELECT b.customer_id FROM bills b WHERE b.outstanding > 0)
GROUP BY l.customer_id HAVING SUM(l.amount) < 0 ORDER BY l.customer_id;

-- name: ContractsWithInterest :many
SELECT DISTINCT contract_id FROM charges WHERE kind = 'late_interest' AND cancelled_at = 0 ORDER BY contract_id;

-- name: DoneWriteOffs :many
SELECT sqlc.embed(b), CAST(SUM(p.amount) AS BIGINT) AS amount FROM payouts p JOIN bills b ON b.id = p.bill_id
WHERE p.kind = 'write_off' AND p.state = 'done' GROUP BY b.id ORDER BY b.id;

-- name: PaymentsAfterWriteOff :many
SELECT p.* FROM ledger_entries l JOIN payments p ON p.id = l.payment_id
WHERE l.customer_id = $1 AND l.kind = 'payment' AND p.reversed_on = '' AND l.id <= sqlc.arg(last_entry)
    AND l.id > (SELECT MIN(w.id) FROM ledger_entries w WHERE w.bill_id = sqlc.arg(bill_id) AND w.kind = 'write_off')
ORDER BY p.id;

-- A bill with two due dates is rightly charged twice, so only a charge that follows the reversal counts.
-- name: CardsChargedAgain :many
SELECT b.customer_id, b.number, again.amount FROM collections back
JOIN collections again ON again.bill_id = back.bill_id AND again.id > back.id AND again.batch_id IS NULL
JOIN bills b ON b.id = back.bill_id
JOIN payments returned ON returned.source_key = 'collection ' || back.id
JOIN ledger_entries reversal ON reversal.payment_id = returned.id AND reversal.kind = 'reversal'
JOIN payments taken ON taken.source_key = 'collection ' || again.id
JOIN ledger_entries taking ON taking.payment_id = taken.id AND taking.kind = 'payment'
WHERE back.batch_id IS NULL AND back.returned > 0 AND again.state = 'paid' AND again.returned = 0 AND taking.id > reversal.id
GROUP BY again.id, b.id ORDER BY again.id;

-- name: TerminatedWithNoArrears :many
SELECT c.customer_id, c.supply_point FROM requests r JOIN contracts c ON c.id = r.contract_id
WHERE r.kind = 'termination' AND r.state = 'done' AND c.end_reason = 'terminated' AND c.supply_point <> ''
    AND NOT EXISTS (SELECT 1 FROM bills b WHERE b.contract_id = c.id AND b.collector <> 'us')
    AND NOT EXISTS (SELECT 1 FROM named_bills n WHERE n.request_id = r.id)
ORDER BY c.id;

-- name: SharedSupplyPoints :many
SELECT later.customer_id, later.supply_point FROM contracts later
JOIN contracts earlier ON earlier.supply_point = later.supply_point AND earlier.id <> later.id AND earlier.start_on <= later.start_on
WHERE later.supply_point <> '' AND (earlier.end_on = '' OR earlier.end_on > later.start_on) AND (later.end_on = '' OR later.end_on > later.start_on)
ORDER BY later.id;

-- name: RefundsOfAnonymised :many
SELECT p.customer_id, p.amount FROM payouts p JOIN customers u ON u.id = p.customer_id
WHERE p.kind = 'refund' AND p.closed_on = '' AND u.anonymised_at <> 0 ORDER BY p.id;

-- name: CompletedSizeRequests :many
SELECT * FROM requests WHERE kind = 'size' AND state = 'done' AND id > $1 ORDER BY id LIMIT 100;

-- The applicant's own tick stood for the receipt of the document, which no delivery is on record for.
-- name: ReceivedByATick :many
SELECT c.* FROM contracts c JOIN requests r ON r.contract_id = c.id AND r.customer_id = c.customer_id AND r.kind = 'application'
JOIN attestations a ON a.request_id = r.id
WHERE c.channel IN ('door', 'telephone') AND c.end_reason <> 'cooled_off' AND c.document_received_on = c.formed_on AND a.taken_by = ''
    AND NOT EXISTS (SELECT 1 FROM deliveries d WHERE d.contract_id = c.id AND d.purpose = 'sale')
ORDER BY c.id;
