-- name: ReadingLayers :many
SELECT r.day_number, r.quality, r.half_hours, i.sequence, r.import_id, r.revision
FROM readings r JOIN imports i ON i.id = r.import_id
WHERE r.month_number = $1 AND r.supply_point = $2 AND r.day_number >= sqlc.arg(first_day) AND r.day_number <= sqlc.arg(last_day);

-- name: StageReading :execrows
INSERT INTO readings (month_number, supply_point, day_number, import_id, quality, half_hours, revision)
VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING;

-- name: StagedReading :one
SELECT half_hours, revision FROM readings WHERE month_number = $1 AND supply_point = $2 AND day_number = $3 AND import_id = $4 AND quality = $5;

-- name: RestageReading :exec
UPDATE readings SET half_hours = $6, revision = $7
WHERE month_number = $1 AND supply_point = $2 AND day_number = $3 AND import_id = $4 AND quality = $5;

-- name: NextReadPoint :one
SELECT supply_point FROM readings WHERE month_number = $1 AND supply_point > $2 ORDER BY supply_point LIMIT 1;

-- name: UnstageReadings :exec
DELETE FROM readings WHERE month_number = $1 AND supply_point = $2 AND import_id = $3;

-- name: OtherReadingImports :one
SELECT COUNT(*) FROM imports WHERE id <> $1 AND state = 'committed'
    AND first_month <> '' AND first_month <= sqlc.arg(latest) AND last_month >= sqlc.arg(earliest);

-- name: PowerFactor :one
SELECT CAST(COALESCE(MAX(percent), 0) AS BIGINT) FROM power_factors WHERE supply_point = $1 AND month = $2;

-- name: SetPowerFactor :exec
INSERT INTO power_factors (supply_point, month, percent) VALUES ($1, $2, $3)
ON CONFLICT (supply_point, month) DO UPDATE SET percent = excluded.percent;

-- name: MonthPrices :many
SELECT * FROM monthly_prices WHERE month = $1;

-- name: RecentPrices :many
SELECT * FROM monthly_prices ORDER BY month DESC, class LIMIT 108;

-- name: SetPrices :exec
INSERT INTO monthly_prices (month, class, adjustment_price, subsidy_price, surcharge_price, sample, working)
VALUES ($1, $2, $3, $4, $5, $6, $7)
ON CONFLICT (month, class) DO UPDATE SET adjustment_price = excluded.adjustment_price, subsidy_price = excluded.subsidy_price,
    surcharge_price = excluded.surcharge_price, sample = excluded.sample, working = excluded.working;

-- name: ConfirmReading :exec
INSERT INTO confirmed_readings (supply_point, day_number, slot, wh) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING;

-- name: ConfirmedReadings :many
SELECT * FROM confirmed_readings
WHERE supply_point = $1 AND day_number >= sqlc.arg(first_day) AND day_number <= sqlc.arg(last_day);
