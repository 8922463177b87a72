-- name: StartImport :one
INSERT INTO imports (kind, file_name, digest, state, actor_name, created_at, touched_at)
VALUES ($1, $2, $3, 'running', $4, $5, $5) RETURNING id;

-- name: CommittedImport :one
SELECT * FROM imports WHERE digest = $1 AND kind = $2 AND state = 'committed' ORDER BY id DESC LIMIT 1;

-- name: TouchImport :execrows
UPDATE imports SET first_month = $2, last_month = $3, touched_at = $4 WHERE id = $1 AND state = 'running';

-- name: CommitImport :execrows
UPDATE imports SET state = 'committed', sequence = $2, report = $3, touched_at = $4 WHERE id = $1 AND state = 'running';

-- name: SetImportState :exec
UPDATE imports SET state = $2, report = $3 WHERE id = $1 AND state <> 'committed';

-- name: AbandonedImports :many
SELECT * FROM imports WHERE state = 'abandoned' OR (state = 'running' AND touched_at < $1);

-- name: ImportByID :one
SELECT * FROM imports WHERE id = $1;

-- name: RecentImports :many
SELECT * FROM imports WHERE state = 'committed' AND CAST(sqlc.arg(kind) AS TEXT) IN ('', kind) ORDER BY sequence DESC LIMIT 30;
