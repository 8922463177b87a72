-- name: AddDebitBatch :one
INSERT INTO debit_batches (collect_on, state, created_at) VALUES ($1, 'preparing', $2) RETURNING *;

-- name: SetDebitBatchState :exec
UPDATE debit_batches SET state = $2 WHERE id = $1;

-- name: TotalDebitBatch :one
UPDATE debit_batches SET state = 'sent',
    bills = (SELECT COUNT(*) FROM collections k WHERE k.batch_id = debit_batches.id),
    total = (SELECT COALESCE(SUM(k.amount), 0) FROM collections k WHERE k.batch_id = debit_batches.id)
WHERE debit_batches.id = $1 AND debit_batches.state = 'preparing' RETURNING *;

-- name: DebitBatch :one
SELECT * FROM debit_batches WHERE id = $1;

-- name: DebitBatches :many
SELECT * FROM debit_batches WHERE state <> 'empty' ORDER BY id DESC LIMIT 36;

-- name: AddCollection :one
INSERT INTO collections (batch_id, bill_id, mandate_id, amount, collect_on, first_time, state, created_at, debit_number, account_changed, lead_id)
VALUES ($1, $2, $3, $4, $5, $6, 'pending', $7, $8, $9, $10) RETURNING *;

-- name: Collection :one
SELECT * FROM collections WHERE id = $1;

-- name: BatchCollections :many
SELECT sqlc.embed(k), sqlc.embed(m), c.customer_id FROM collections k
JOIN mandates m ON m.id = k.mandate_id JOIN contracts c ON c.id = m.contract_id WHERE k.batch_id = $1 ORDER BY k.id;

-- name: PendingCardCollections :many
SELECT * FROM collections WHERE batch_id IS NULL AND state = 'pending' AND lead_id = 0 AND id > $1 ORDER BY id LIMIT 100;

-- name: BillCollections :many
SELECT * FROM collections WHERE bill_id = $1 ORDER BY id DESC;

-- name: SetCollectionState :exec
UPDATE collections SET state = $2, result = $3 WHERE id = $1;

-- name: MoveCollections :exec
UPDATE collections SET bill_id = sqlc.arg(new_id) WHERE bill_id = sqlc.arg(old_id);

-- name: Mandate :one
SELECT * FROM mandates WHERE id = $1;

-- name: SetMandateState :exec
UPDATE mandates SET state = $2 WHERE id = $1;

-- name: MarkMandateCollected :exec
UPDATE mandates SET collected_once = TRUE WHERE id = $1;

-- name: SetCollectionStop :exec
UPDATE collections SET stop = $2 WHERE id = $1;

-- name: SetCollectionProcessorID :exec
UPDATE collections SET processor_id = $2 WHERE id = $1;

-- name: CollectionByProcessorID :one
SELECT * FROM collections WHERE processor_id = $1 AND processor_id <> '';

-- name: SetCollectionReturned :exec
UPDATE collections SET returned = $2 WHERE id = $1;

-- name: CollectionPayment :one
SELECT * FROM payments WHERE customer_id = $1 AND reversed_on = ''
    AND (source_key = sqlc.arg(key) OR source_key LIKE sqlc.arg(key) || ' %');

-- name: PendingCollections :many
SELECT k.* FROM bills b JOIN collections k ON k.bill_id = b.id AND k.state = 'pending' WHERE b.customer_id = $1 ORDER BY k.id;

-- name: FirstBillToDebit :one
SELECT b.* FROM bills b
WHERE b.outstanding > 0 AND b.collector = 'us'
    AND EXISTS (SELECT 1 FROM mandates m WHERE m.contract_id = b.contract_id AND m.state = 'active' AND m.payment = 'debit')
    AND NOT EXISTS (SELECT 1 FROM collections k WHERE k.bill_id = b.id AND k.state = 'pending')
ORDER BY b.due_on, b.id LIMIT 1;

-- name: BatchBillsPastDue :many
SELECT b.* FROM collections k JOIN bills b ON b.id = k.bill_id WHERE k.batch_id = $1 AND b.due_on < k.collect_on;

-- name: BatchesAtBank :many
SELECT * FROM debit_batches WHERE state IN ('sent', 'answered') AND collect_on LIKE CAST(sqlc.arg(day_pattern) AS TEXT) ORDER BY collect_on DESC, id;

-- name: RidingCollections :many
SELECT * FROM collections WHERE lead_id = $1 AND lead_id <> 0 ORDER BY id;

-- name: SaveChargeProgress :exec
UPDATE collections SET result = $2, tries = $3, sent_at = $4, sent_number = $5, retry_at = $6 WHERE id = $1;

-- name: SetChargeDay :exec
UPDATE collections SET collect_on = $2 WHERE id = $1 OR (lead_id = $1 AND lead_id <> 0);
