-- name: AddJob :one
INSERT INTO jobs (kind, title_text, input, state, actor_name, created_at, touched_at) VALUES ($1, $2, $3, 'running', $4, $5, $5) RETURNING id;

-- name: TouchJob :exec
UPDATE jobs SET percent = $2, touched_at = $3 WHERE id = $1;

-- name: FinishJob :exec
UPDATE jobs SET state = $2, result = $3 WHERE id = $1;

-- name: Job :one
SELECT * FROM jobs WHERE id = $1;

-- name: AddUploadPart :exec
INSERT INTO upload_parts (name, part, content, expires_at) VALUES ($1, $2, $3, $4);

-- name: UploadPart :one
SELECT content FROM upload_parts WHERE name = $1 AND part = $2;
