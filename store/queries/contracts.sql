-- name: AddContract :one
INSERT INTO contracts (customer_id, supply_point, site_name, postal_code, address, municipality, reading_day, formed_on,
    start_on, end_on, end_reason, channel, document_received_on, remedial_on, surcharge_relief, snow_detector, off_hours,
    main_contract_id, main_plan, other_voltage, assigned_to, earlier_demands, earlier_demands_month, last_plan_change_on,
    previous_plan, first_bill_month, import_digest, created_at)
VALUES ($1, '', '', '', '', '', 1, '', '', '', '', '', '', '', 0, FALSE, '', NULL, '', FALSE, '', '', '', '', '', '', '', $2)
RETURNING id;

-- name: SaveContract :exec
UPDATE contracts SET customer_id = $2, supply_point = $3, site_name = $4, postal_code = $5, address = $6, municipality = $7,
    reading_day = $8, moved_readings = $9, formed_on = $10, start_on = $11, end_on = $12, end_reason = $13, channel = $14,
    document_received_on = $15, remedial_on = $16, surcharge_relief = $17, snow_detector = $18, off_hours = $19, main_contract_id = $20,
    main_plan = $21, other_voltage = $22, assigned_to = $23, earlier_demands = $24, earlier_demands_month = $25,
    last_plan_change_on = $26, previous_plan = $27, first_bill_month = $28, import_digest = $29, created_at = $30,
    salesperson = $31, off_hours_on = $32, earlier_off_hours = $33
WHERE id = $1;

-- name: Contract :one
SELECT * FROM contracts WHERE id = $1;

-- name: OwnContract :one
SELECT * FROM contracts WHERE id = $1 AND customer_id = $2;

-- name: CustomerContracts :many
SELECT * FROM contracts WHERE customer_id = $1 ORDER BY id;

-- name: SupplyPointContracts :many
SELECT * FROM contracts WHERE supply_point = $1 ORDER BY start_on, id;

-- name: ContractsAfter :many
SELECT * FROM contracts WHERE id > $1 ORDER BY id LIMIT 100;

-- name: CountContracts :one
SELECT COUNT(*) FROM contracts;

-- name: PlansInUse :many
SELECT DISTINCT plan FROM contract_changes WHERE plan <> ''
UNION SELECT DISTINCT main_plan FROM contracts WHERE main_plan <> '';

-- name: AddChange :exec
INSERT INTO contract_changes (contract_id, effective_on, reason, plan, size, measured, payment, paper, snow_from, request_id, created_at,
    working_text)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12);

-- name: RedateFirstChanges :exec
UPDATE contract_changes SET effective_on = sqlc.arg(start_on)
WHERE contract_id = sqlc.arg(contract_id) AND effective_on <= sqlc.arg(through_on) AND withdrawn_at = 0;

-- name: Changes :many
SELECT * FROM contract_changes WHERE contract_id = $1 AND withdrawn_at = 0 ORDER BY effective_on, id;

-- name: ChangesBetween :many
SELECT * FROM contract_changes WHERE contract_id >= sqlc.arg(first_id) AND contract_id <= sqlc.arg(last_id) AND withdrawn_at = 0
ORDER BY contract_id, effective_on, id;

-- name: WithdrawChange :exec
UPDATE contract_changes SET withdrawn_at = $2 WHERE id = $1;

-- name: AddInspectionDay :exec
INSERT INTO inspection_days (contract_id, falls_on) VALUES ($1, $2) ON CONFLICT DO NOTHING;

-- name: ClearInspectionDays :exec
DELETE FROM inspection_days WHERE contract_id = $1 AND falls_on >= $2;

-- name: InspectionDays :many
SELECT falls_on FROM inspection_days WHERE contract_id = $1 ORDER BY falls_on;

-- name: ContractIDsAfter :many
SELECT id FROM contracts WHERE id > $1 ORDER BY id LIMIT 100;

-- name: WithdrawRequestChanges :exec
UPDATE contract_changes SET withdrawn_at = $3 WHERE contract_id = $1 AND request_id = $2 AND withdrawn_at = 0;

-- name: UnplacedContracts :many
SELECT * FROM contracts WHERE municipality IN ('', '01100') AND address <> '' AND id > $1 ORDER BY id LIMIT 100;
