-- name: ShiftSessions :exec
UPDATE sessions SET
    created_at = created_at + CAST(sqlc.arg(shift) AS BIGINT),
    seen_at = seen_at + CAST(sqlc.arg(shift) AS BIGINT),
    authenticated_at = authenticated_at + CAST(sqlc.arg(shift) AS BIGINT);
