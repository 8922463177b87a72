-- name: AddLedgerEntry :exec
INSERT INTO ledger_entries (customer_id, bill_id, payment_id, kind, amount, posted_on) VALUES ($1, $2, $3, $4, $5, $6);

-- name: AddToBill :exec
UPDATE bills SET outstanding = outstanding + sqlc.arg(outstanding), written_off = written_off + sqlc.arg(written_off) WHERE id = sqlc.arg(id);

-- name: Balance :one
SELECT CAST(COALESCE(SUM(amount), 0) AS BIGINT) FROM ledger_entries WHERE customer_id = $1;

-- name: Credits :many
SELECT payment_id, CAST(-SUM(amount) AS BIGINT) AS amount FROM ledger_entries WHERE customer_id = $1 AND bill_id IS NULL
GROUP BY payment_id HAVING SUM(amount) <> 0 ORDER BY COALESCE(payment_id, 0);

-- name: BillPayments :many
SELECT p.id, p.paid_on, p.method,
    CAST(-SUM(CASE WHEN l.kind = 'move' THEN l.amount ELSE 0 END) AS BIGINT) AS amount,
    CAST(SUM(CASE WHEN l.kind = 'recovery' THEN l.amount ELSE 0 END) AS BIGINT) AS recovered
FROM ledger_entries l JOIN payments p ON p.id = l.payment_id WHERE l.bill_id = $1 AND l.kind IN ('move', 'recovery')
GROUP BY p.id, p.paid_on, p.method HAVING SUM(CASE WHEN l.kind = 'move' THEN l.amount ELSE 0 END) <> 0
ORDER BY p.paid_on, p.id;

-- name: AddPayment :one
INSERT INTO payments (customer_id, amount, paid_on, method, reference, payer, source_key, created_at, posted_on)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) RETURNING *;

-- name: WrittenOffBills :many
SELECT * FROM bills WHERE customer_id = $1 AND written_off > 0 ORDER BY due_on, id;

-- name: Forgiven :one
SELECT CAST(COALESCE(SUM(amount), 0) AS BIGINT) FROM payouts WHERE bill_id = $1 AND kind = 'write_off' AND state = 'done';

-- name: MoveWriteOffs :exec
UPDATE payouts SET bill_id = sqlc.arg(new_id) WHERE bill_id = sqlc.arg(old_id);

-- name: UndoWriteOffs :exec
UPDATE payouts SET state = 'undone' WHERE bill_id = $1 AND kind = 'write_off' AND state = 'done';

-- name: LastClosedMonth :one
SELECT month FROM closed_months ORDER BY month DESC LIMIT 1;
