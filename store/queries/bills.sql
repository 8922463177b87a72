-- name: AddBill :one
INSERT INTO bills (number, customer_id, contract_id, kind, month, from_on, to_on, issued_on, due_on, payment, paper, kwh, demand,
    total, tax, replaces_id, plan_file_id, readings_as_of, created_at, deferred, carried, dues, collector, excused_on)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21, $22, $23, $24) RETURNING id;

-- name: AddBillDetails :exec
INSERT INTO bill_details (bill_id, input, priced, heading) VALUES ($1, $2, $3, $4);

-- name: BillDetails :one
SELECT * FROM bill_details WHERE bill_id = $1;

-- name: Bill :one
SELECT * FROM bills WHERE id = $1;

-- name: BillByNumber :one
SELECT * FROM bills WHERE number = $1;

-- name: OwnBill :one
SELECT * FROM bills WHERE number = $1 AND customer_id = $2;

-- name: LatestBills :many
SELECT * FROM bills WHERE customer_id = $1 AND voided_on = '' ORDER BY month DESC, id DESC LIMIT 3;

-- name: CustomerBillsBetween :many
SELECT * FROM bills WHERE customer_id = $1 AND month >= sqlc.arg(first_month) AND month <= sqlc.arg(last_month) ORDER BY month DESC, id DESC;

-- name: CustomerBillMonths :many
SELECT DISTINCT month FROM bills WHERE customer_id = $1 ORDER BY month DESC;

-- name: OwnContractBills :many
SELECT * FROM bills WHERE contract_id = $1 AND customer_id = $2 ORDER BY month DESC, id DESC;

-- name: OpenBills :many
SELECT * FROM bills WHERE customer_id = $1 AND outstanding > 0 ORDER BY due_on, id;

-- name: CustomerInUse :one
SELECT EXISTS (SELECT 1 FROM bills b WHERE b.customer_id = $1
    UNION ALL SELECT 1 FROM audit_entries a WHERE a.customer_id = $1 AND a.action <> 'customer.view');

-- name: BilledBetween :many
SELECT contract_id FROM bills WHERE month = $1 AND contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id)
    AND voided_on = '' AND kind = 'monthly';

-- name: MonthBillsAfter :many
SELECT sqlc.embed(b), d.priced, d.heading
FROM bills b JOIN bill_details d ON d.bill_id = b.id
WHERE b.month = $1 AND b.id > $2 AND b.voided_on = '' ORDER BY b.id LIMIT 500;

-- name: MonthTotals :one
SELECT COUNT(*) AS bills, CAST(COALESCE(SUM(total), 0) AS BIGINT) AS total, CAST(COALESCE(SUM(kwh), 0) AS BIGINT) AS kwh
FROM bills WHERE month = $1 AND voided_on = '';

-- name: HoldBill :exec
INSERT INTO bill_holds (month, contract_id, cause, detail_text) VALUES ($1, $2, $3, $4)
ON CONFLICT (month, contract_id) DO UPDATE SET cause = excluded.cause, detail_text = excluded.detail_text;

-- name: ClearHolds :exec
DELETE FROM bill_holds WHERE month = $1 AND contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id);

-- name: Holds :many
SELECT h.month, h.detail_text, c.supply_point, u.number, u.name
FROM bill_holds h JOIN contracts c ON c.id = h.contract_id JOIN customers u ON u.id = c.customer_id
WHERE h.month = $1 ORDER BY h.contract_id LIMIT 500;

-- name: HoldCounts :many
SELECT month, COUNT(*) AS held FROM bill_holds GROUP BY month ORDER BY month DESC;

-- name: BilledSpansBetween :many
SELECT contract_id, month, number, from_on, to_on FROM bills
WHERE contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id) AND voided_on = '' AND kind = 'monthly';

-- name: HoldsBetween :many
SELECT contract_id, month FROM bill_holds WHERE contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id);

-- name: FirstReadingsMonth :one
SELECT first_month FROM imports WHERE kind = 'readings' AND sequence > 0 AND first_month <> '' ORDER BY first_month LIMIT 1;

-- name: LastBilledMonth :one
SELECT CAST(COALESCE((SELECT b.month FROM bills b WHERE b.kind = 'monthly' ORDER BY b.month DESC LIMIT 1), '') AS TEXT);

-- name: DropContractHolds :exec
DELETE FROM bill_holds WHERE contract_id = $1;
