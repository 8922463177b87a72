-- name: AddCharge :one
INSERT INTO charges (contract_id, kind, amount, note, basis, request_id, bill_id, created_at) VALUES ($1, $2, $3, $4, $5, $6, $7, $8) RETURNING id;

-- name: ChargesBetween :many
SELECT * FROM charges WHERE contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id) AND cancelled_at = 0 ORDER BY contract_id, id;

-- name: BillCharge :exec
UPDATE charges SET bill_id = $2, amount = $3 WHERE id = $1;

-- name: CancelCharge :exec
UPDATE charges SET cancelled_at = $2 WHERE id = $1;

-- name: BillsPaidLate :many
SELECT * FROM bills b WHERE b.contract_id = $1 AND b.voided_on = '' AND b.collector = 'customer'
    AND EXISTS (SELECT 1 FROM ledger_entries l JOIN payments p ON p.id = l.payment_id WHERE l.bill_id = b.id AND p.paid_on > b.due_on)
ORDER BY b.id;

-- name: VoidBill :execrows
UPDATE bills SET voided_on = $2 WHERE id = $1 AND voided_on = '';

-- name: Replacement :one
SELECT * FROM bills WHERE replaces_id = $1;

-- name: BillSums :many
SELECT kind, payment_id, CAST(SUM(amount) AS BIGINT) AS amount FROM ledger_entries WHERE bill_id = $1
GROUP BY kind, payment_id ORDER BY kind, COALESCE(payment_id, 0);

-- name: PaymentSums :many
SELECT kind, bill_id, CAST(SUM(amount) AS BIGINT) AS amount FROM ledger_entries WHERE payment_id = $1
GROUP BY kind, bill_id ORDER BY kind, COALESCE(bill_id, 0);

-- name: Statement :many
SELECT l.kind, l.amount, l.posted_on, CAST(COALESCE(b.number, '') AS TEXT) AS number
FROM ledger_entries l LEFT JOIN bills b ON b.id = l.bill_id
WHERE l.customer_id = $1 AND l.kind NOT IN ('move', 'carry') ORDER BY l.id DESC LIMIT 100;

-- name: Payment :one
SELECT * FROM payments WHERE id = $1;

-- name: CustomerPayments :many
SELECT * FROM payments WHERE customer_id = $1 ORDER BY paid_on DESC, id DESC;

-- name: UnmatchedPayments :many
SELECT * FROM payments WHERE customer_id IS NULL AND reversed_on = '' ORDER BY id LIMIT 200;

-- name: MatchPayment :exec
UPDATE payments SET customer_id = $2 WHERE id = $1;

-- name: ReversePayment :exec
UPDATE payments SET reversed_on = $2, note = $3 WHERE id = $1;

-- name: AddPayout :one
INSERT INTO payouts (customer_id, bill_id, kind, state, amount, reason_text, sealed, proposer_id, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING *;

-- name: Payout :one
SELECT * FROM payouts WHERE id = $1;

-- name: SavePayout :exec
UPDATE payouts SET state = $2, sealed = $3, approver_id = $4, closed_on = $5 WHERE id = $1;

-- name: CustomerPayouts :many
SELECT * FROM payouts WHERE customer_id = $1 ORDER BY id DESC;

-- name: UnsentRefundTotal :one
SELECT CAST(COALESCE(SUM(amount), 0) AS BIGINT) FROM payouts WHERE customer_id = $1 AND kind = 'refund' AND closed_on = '';

-- name: LivePayouts :many
SELECT sqlc.embed(p), c.number, c.name FROM payouts p JOIN customers c ON c.id = p.customer_id
WHERE p.state IN ('proposed', 'owed') ORDER BY p.id LIMIT 500;

-- name: OpenBillsAfter :many
SELECT sqlc.embed(b), EXISTS (SELECT 1 FROM collections k WHERE k.bill_id = b.id AND k.state = 'pending') AS collecting
FROM bills b
WHERE b.outstanding > 0 AND (b.due_on, b.id) > (CAST(sqlc.arg(after_day) AS TEXT), CAST(sqlc.arg(after_id) AS BIGINT)) AND b.due_on <= sqlc.arg(due_on)
ORDER BY b.due_on, b.id LIMIT 200;

-- name: AddRecheck :exec
INSERT INTO rechecks (supply_point, first_month, last_month) VALUES ($1, $2, $3);

-- name: Rechecks :many
SELECT * FROM rechecks ORDER BY id LIMIT 100;

-- name: DropRecheck :exec
DELETE FROM rechecks WHERE id = $1;

-- name: BilledMonths :many
SELECT name FROM counters WHERE name LIKE 'bill %' ORDER BY name;

-- name: UnbillCharges :exec
UPDATE charges SET bill_id = NULL WHERE contract_id = $1 AND bill_id = $2;

-- name: PaymentsByKeyRange :many
SELECT * FROM payments WHERE source_key >= sqlc.arg(first_key) AND source_key < sqlc.arg(end_key) AND amount = sqlc.arg(amount) ORDER BY id;

-- name: LikePayments :one
SELECT COUNT(*) FROM payments WHERE customer_id = $1 AND paid_on = $2 AND amount = $3 AND reversed_on = '';

-- name: AddCancelledTransfer :execrows
INSERT INTO cancelled_transfers (source_key) VALUES ($1) ON CONFLICT DO NOTHING;

-- name: TransferCancelled :one
SELECT EXISTS (SELECT 1 FROM cancelled_transfers WHERE source_key = $1);

-- name: StoreReports :many
SELECT * FROM store_reports WHERE barcode = $1 ORDER BY id;

-- name: AddStoreReport :one
INSERT INTO store_reports (barcode, occasion, kind, paid_on, place, amount, made_on) VALUES ($1, $2, $3, $4, $5, $6, $7) RETURNING *;

-- name: StandingPaymentByKeyRange :one
SELECT * FROM payments WHERE source_key >= sqlc.arg(first_key) AND source_key < sqlc.arg(end_key) AND reversed_on = '' ORDER BY id DESC LIMIT 1;

-- name: RefundsToSend :many
SELECT * FROM payouts WHERE kind = 'refund' AND state = 'owed' AND sealed <> '' AND batch_id = 0 ORDER BY id;

-- name: AddRefundBatch :one
INSERT INTO refund_batches (pay_on, state, refunds, total, created_at) VALUES ($1, 'sent', $2, $3, $4) RETURNING *;

-- name: RefundBatch :one
SELECT * FROM refund_batches WHERE id = $1;

-- name: RefundBatches :many
SELECT * FROM refund_batches ORDER BY id DESC LIMIT 36;

-- name: SetRefundBatchState :exec
UPDATE refund_batches SET state = $2 WHERE id = $1;

-- name: SetPayoutBatch :exec
UPDATE payouts SET batch_id = $2 WHERE id = $1;

-- name: UnsentRefundsOfBatch :many
SELECT * FROM payouts WHERE state = 'owed' AND batch_id = $1 ORDER BY id;
