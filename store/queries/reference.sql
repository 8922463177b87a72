-- name: Budget :one
SELECT CAST(COALESCE(MAX(amount), 0) AS BIGINT) FROM budgets WHERE contract_id = $1;

-- name: SetBudget :exec
INSERT INTO budgets (contract_id, amount) VALUES ($1, $2) ON CONFLICT (contract_id) DO UPDATE SET amount = excluded.amount;

-- name: BudgetsAfter :many
SELECT * FROM budgets WHERE contract_id > $1 AND amount > 0 ORDER BY contract_id LIMIT 50;

-- name: SpotPrices :many
SELECT * FROM spot_prices WHERE day_number >= sqlc.arg(first_day) AND day_number <= sqlc.arg(last_day);

-- name: SetSpotPrice :exec
INSERT INTO spot_prices (day_number, slot, price) VALUES ($1, $2, $3) ON CONFLICT (day_number, slot) DO UPDATE SET price = excluded.price;

-- name: PostalAreas :many
SELECT * FROM postal_areas WHERE code = $1 ORDER BY municipality, town, detail;

-- name: ClearPostalCode :exec
DELETE FROM postal_areas WHERE code = $1;

-- name: AddPostalArea :exec
INSERT INTO postal_areas (code, municipality, city, town, detail) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING;

-- name: Bank :one
SELECT * FROM banks WHERE bank_code = $1 AND branch_code = $2;

-- name: Banks :many
SELECT * FROM banks WHERE branch_code = '' ORDER BY bank_code;

-- name: Branches :many
SELECT * FROM banks WHERE bank_code = $1 AND branch_code <> '' ORDER BY branch_code;

-- name: SetBank :exec
INSERT INTO banks (bank_code, branch_code, name, kana) VALUES ($1, $2, $3, $4)
ON CONFLICT (branch_code, bank_code) DO UPDATE SET name = excluded.name, kana = excluded.kana;
