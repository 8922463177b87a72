-- name: AddNotice :execrows
INSERT INTO notices (customer_id, once, title_text, body_text, link, created_at) VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING;

-- name: NoticeSent :one
SELECT EXISTS (SELECT 1 FROM notices WHERE once = $1 AND once <> '');

-- name: Notices :many
SELECT * FROM notices WHERE customer_id = $1 AND id < $2 ORDER BY id DESC LIMIT 31;

-- name: UnreadNotices :one
SELECT COUNT(*) FROM notices WHERE customer_id = $1 AND read_at = 0 AND withdrawn_at = 0;

-- name: ReadNotices :exec
UPDATE notices SET read_at = $2 WHERE customer_id = $1 AND read_at = 0 AND id <= $3;

-- name: WithdrawNotice :execrows
UPDATE notices SET withdrawn_at = $2 WHERE once = $1 AND once <> '' AND withdrawn_at = 0;

-- name: AddMail :exec
INSERT INTO outbox (recipient, subject, sealed, created_at, next_at) VALUES ($1, $2, $3, $4, $5);

-- name: DueMail :many
SELECT * FROM outbox WHERE next_at <= $1 ORDER BY next_at, id LIMIT 20;

-- name: PostponeMail :exec
UPDATE outbox SET attempts = $2, last_error = $3, next_at = $4 WHERE id = $1;

-- name: DropMail :exec
DELETE FROM outbox WHERE id = $1;

-- name: FailedMail :many
SELECT * FROM outbox WHERE last_error <> '' AND NOT refused ORDER BY id LIMIT 100;

-- name: RetryMail :exec
UPDATE outbox SET next_at = $1, attempts = 0 WHERE last_error <> '' AND NOT refused;

-- name: MailCounts :one
SELECT COUNT(*) AS waiting, COUNT(NULLIF(last_error, '')) AS failing FROM outbox WHERE NOT refused;

-- name: NewestMail :many
SELECT * FROM outbox ORDER BY id DESC LIMIT 40;

-- name: AnyMailFailing :one
SELECT EXISTS (SELECT 1 FROM outbox WHERE last_error <> '' AND NOT refused);

-- name: AddMailUnlessRefused :exec
INSERT INTO outbox (recipient, subject, sealed, created_at, next_at)
SELECT CAST(sqlc.arg(recipient) AS TEXT), CAST(sqlc.arg(subject) AS TEXT), CAST(sqlc.arg(sealed) AS TEXT),
    CAST(sqlc.arg(created) AS BIGINT), CAST(sqlc.arg(created) AS BIGINT)
WHERE NOT EXISTS (SELECT 1 FROM outbox o WHERE o.recipient = CAST(sqlc.arg(recipient) AS TEXT) AND o.refused);

-- name: RefuseMail :exec
UPDATE outbox SET refused = TRUE, attempts = attempts + 1, last_error = $2, next_at = $3 WHERE id = $1;

-- name: RefusedMail :many
SELECT * FROM outbox WHERE refused ORDER BY id DESC LIMIT 100;

-- name: RefusalOf :one
SELECT last_error FROM outbox WHERE recipient = $1 AND refused ORDER BY id DESC LIMIT 1;

-- name: DropRefusedMail :exec
DELETE FROM outbox WHERE recipient = $1 AND refused;

-- name: ResendRefusedMail :exec
UPDATE outbox SET refused = FALSE, attempts = 0, next_at = $1 WHERE refused AND CAST(sqlc.arg(recipient) AS TEXT) IN ('', recipient);
