-- name: AddCustomer :one
INSERT INTO customers (number, company, name, kana, representative, email, phone, postal_code, address, lang, created_at, by_post)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING *;

-- name: UpdateCustomer :exec
UPDATE customers SET company = $2, name = $3, kana = $4, representative = $5, email = $6, phone = $7,
    postal_code = $8, address = $9, lang = $10, by_post = $11
WHERE id = $1;

-- name: Customer :one
SELECT * FROM customers WHERE id = $1;

-- name: CustomerByNumber :one
SELECT * FROM customers WHERE number = $1;

-- name: AnyCustomer :one
SELECT EXISTS (SELECT 1 FROM customers);

-- name: ClearSearchKeys :exec
DELETE FROM search_keys WHERE customer_id = $1;

-- name: AddSearchKey :exec
INSERT INTO search_keys (folded, customer_id) VALUES ($1, $2) ON CONFLICT DO NOTHING;

-- name: SearchKeys :many
SELECT customer_id FROM search_keys WHERE folded >= sqlc.arg(lowest) AND folded < sqlc.arg(beyond) ORDER BY folded LIMIT 200;

-- name: NewestCustomers :many
SELECT * FROM customers ORDER BY id DESC LIMIT 30;

-- name: CustomersByEmail :many
SELECT * FROM customers WHERE email = $1 AND email <> '' ORDER BY id;

-- name: SetNextAddress :exec
UPDATE customers SET moving_on = $2, next_postal_code = $3, next_address = $4 WHERE id = $1;

-- name: CustomersMovedBy :many
SELECT * FROM customers WHERE moving_on <> '' AND moving_on <= $1 ORDER BY id LIMIT 100;

-- name: CustomersByBareNumber :many
SELECT id FROM customers WHERE replace(replace(number, '-', ''), '_', '') = CAST(sqlc.arg(bare) AS TEXT);
