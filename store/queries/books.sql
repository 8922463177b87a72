-- name: LedgerBefore :one
SELECT CAST(COALESCE(SUM(amount), 0) AS BIGINT) FROM ledger_entries WHERE posted_on < $1;

-- name: LedgerKinds :many
SELECT kind, CAST(SUM(amount) AS BIGINT) AS amount FROM ledger_entries
WHERE posted_on >= sqlc.arg(first_day) AND posted_on <= sqlc.arg(last_day) GROUP BY kind;

-- name: BillsPostedAfter :many
SELECT l.id, l.kind, d.priced FROM ledger_entries l JOIN bill_details d ON d.bill_id = l.bill_id
WHERE l.posted_on = $1 AND l.id > $2 AND l.kind IN ('bill', 'void') ORDER BY l.id LIMIT 1000;

-- name: UnmatchedTotal :one
SELECT CAST(COALESCE(SUM(p.amount), 0) AS BIGINT) FROM payments p
WHERE p.posted_on <= $1 AND (p.reversed_on = '' OR p.reversed_on > $1)
    AND NOT EXISTS (SELECT 1 FROM ledger_entries l WHERE l.payment_id = p.id AND l.kind = 'payment' AND l.posted_on <= $1);

-- name: BillsAfter :many
SELECT * FROM bills WHERE id > $1 ORDER BY id LIMIT 500;

-- name: MonthNumbers :many
SELECT month, COUNT(*) AS bills, CAST(MIN(number) AS TEXT) AS lowest, CAST(MAX(number) AS TEXT) AS highest FROM bills GROUP BY month;

-- name: UnbalancedPayments :many
SELECT CAST(COALESCE(p.customer_id, 0) AS BIGINT) FROM payments p LEFT JOIN ledger_entries l ON l.payment_id = p.id
GROUP BY p.id, p.amount, p.customer_id, p.reversed_on
HAVING COALESCE(SUM(CASE WHEN l.kind = 'payment' AND l.customer_id = p.customer_id THEN -l.amount END), 0) <> CASE WHEN p.customer_id IS NULL THEN 0 ELSE p.amount END
    OR COALESCE(SUM(CASE WHEN l.kind = 'reversal' THEN l.amount END), 0) <> CASE WHEN p.customer_id IS NULL OR p.reversed_on = '' THEN 0 ELSE p.amount END
LIMIT 20;

-- name: UnbalancedMoves :many
SELECT customer_id FROM ledger_entries WHERE kind IN ('move', 'carry') GROUP BY customer_id, kind HAVING SUM(amount) <> 0 LIMIT 20;

-- name: UnbalancedRefunds :many
SELECT x.customer_id FROM (
    SELECT l.customer_id, l.amount FROM ledger_entries l WHERE l.kind = 'refund'
    UNION ALL SELECT p.customer_id, -p.amount FROM payouts p WHERE p.kind = 'refund' AND p.state <> 'declined'
) x GROUP BY x.customer_id HAVING SUM(x.amount) <> 0 LIMIT 20;

-- name: StrayEntries :many
SELECT l.customer_id FROM ledger_entries l LEFT JOIN bills b ON b.id = l.bill_id LEFT JOIN payments p ON p.id = l.payment_id
WHERE l.kind NOT IN ('bill', 'void', 'payment', 'reversal', 'move', 'refund', 'write_off', 'recovery', 'carry')
    OR (l.kind IN ('bill', 'void', 'write_off', 'recovery') AND b.id IS NULL) OR (l.kind IN ('payment', 'reversal', 'recovery') AND p.id IS NULL)
    OR (l.bill_id IS NOT NULL AND COALESCE(b.customer_id, 0) <> l.customer_id)
LIMIT 20;

-- name: AuditAfter :many
SELECT * FROM audit_entries WHERE id > $1 ORDER BY id LIMIT 1000;

-- name: AuditBefore :many
SELECT * FROM audit_entries WHERE id < sqlc.arg(before_id)
    AND CAST(sqlc.arg(customer) AS BIGINT) IN (0, customer_id) AND CAST(sqlc.arg(staff) AS BIGINT) IN (0, actor_id)
ORDER BY id DESC LIMIT 50;

-- name: CloseMonth :exec
INSERT INTO closed_months (month, figures, created_at) VALUES ($1, $2, $3);

-- name: ClosedMonths :many
SELECT * FROM closed_months ORDER BY month;
