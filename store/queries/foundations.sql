-- name: NextCount :one
INSERT INTO counters (name, value) VALUES ($1, 1)
ON CONFLICT (name) DO UPDATE SET value = counters.value + 1
RETURNING value;

-- name: Count :one
SELECT CAST(COALESCE(MAX(value), 0) AS BIGINT) FROM counters WHERE name = $1;

-- name: Flag :one
SELECT CAST(COALESCE(MAX(value), '') AS TEXT) FROM flags WHERE name = $1;

-- name: SetFlag :exec
INSERT INTO flags (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = excluded.value;

-- name: AddPlanFile :one
INSERT INTO plan_files (digest, source, imported, created_at) VALUES ($1, $2, $3, $4) RETURNING id;

-- name: PlanFileByDigest :one
SELECT id FROM plan_files WHERE digest = $1 ORDER BY id LIMIT 1;

-- name: ImportedPlanFile :one
SELECT CAST(COALESCE(MAX(id), 0) AS BIGINT) FROM plan_files WHERE imported;

-- name: PlanFileSource :one
SELECT source FROM plan_files WHERE id = $1;

-- name: LastAuditEntry :one
SELECT * FROM audit_entries ORDER BY id DESC LIMIT 1;

-- name: AddAuditEntry :exec
INSERT INTO audit_entries (id, made_at, actor_kind, actor_id, actor_name, action, customer_id, summary_text, hash)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9);

-- name: CustomerAudit :many
SELECT * FROM audit_entries WHERE customer_id = $1 AND action <> 'customer.view' ORDER BY id DESC LIMIT 50;

-- name: AddAuditDetail :exec
INSERT INTO audit_details (entry_id, customer_id, detail_text) VALUES ($1, $2, $3);

-- name: AuditDetailsBetween :many
SELECT * FROM audit_details WHERE entry_id >= sqlc.arg(first_id) AND entry_id <= sqlc.arg(last_id)
    AND CAST(sqlc.arg(customer_id) AS BIGINT) IN (0, customer_id);
