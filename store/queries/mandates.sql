-- name: AddMandate :one
INSERT INTO mandates (contract_id, payment, state, bank_code, branch_code, account_type, sealed, last_digits, holder, collected_once, created_at, given_number)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING id;

-- name: Mandates :many
SELECT * FROM mandates WHERE contract_id = $1 ORDER BY id DESC;

-- name: RetireMandates :exec
UPDATE mandates SET state = 'retired' WHERE contract_id = $1 AND state IN ('active', 'suspended');

-- name: MandatesGivenNumber :many
SELECT sqlc.embed(m), c.customer_id FROM mandates m JOIN contracts c ON c.id = m.contract_id
WHERE m.given_number = $1 AND m.given_number <> '' AND m.state <> 'retired';
