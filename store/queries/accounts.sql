-- name: AddUser :one
INSERT INTO users (realm, email, name, role, password_hash, created_at) VALUES ($1, $2, $3, $4, $5, $6) RETURNING *;

-- name: User :one
SELECT * FROM users WHERE id = $1;

-- name: UserByEmail :one
SELECT * FROM users WHERE realm = $1 AND email = $2;

-- name: StaffUsers :many
SELECT * FROM users WHERE realm = 'staff' ORDER BY id;

-- name: SetPassword :exec
UPDATE users SET password_hash = $2 WHERE id = $1;

-- name: AddMembership :exec
INSERT INTO memberships (user_id, customer_id, access) VALUES ($1, $2, $3)
ON CONFLICT (user_id, customer_id) DO UPDATE SET access = excluded.access;

-- name: Memberships :many
SELECT m.access, sqlc.embed(c) FROM memberships m JOIN customers c ON c.id = m.customer_id WHERE m.user_id = $1 ORDER BY c.id;

-- name: Members :many
SELECT m.access, sqlc.embed(u) FROM memberships m JOIN users u ON u.id = m.user_id WHERE m.customer_id = $1 ORDER BY u.id;

-- name: AddSession :exec
INSERT INTO sessions (token_hash, user_id, customer_id, pending, agent, address, created_at, seen_at, authenticated_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $7, $7);

-- name: SessionByToken :one
SELECT sqlc.embed(s), sqlc.embed(u) FROM sessions s JOIN users u ON u.id = s.user_id WHERE s.token_hash = $1;

-- name: TouchSession :exec
UPDATE sessions SET seen_at = $2 WHERE id = $1;

-- name: SetSessionCustomer :exec
UPDATE sessions SET customer_id = $2 WHERE id = $1;

-- name: EndSession :exec
DELETE FROM sessions WHERE id = $1 AND user_id = $2;

-- name: EndOtherSessions :exec
DELETE FROM sessions WHERE user_id = $1 AND id <> $2;

-- name: CountAttempt :one
INSERT INTO throttles (name, attempts, expires_at) VALUES (sqlc.arg(name), 1, sqlc.arg(expires_at))
ON CONFLICT (name) DO UPDATE SET attempts = throttles.attempts + 1
RETURNING attempts;

-- name: UncountAttempt :exec
UPDATE throttles SET attempts = attempts - 1 WHERE name = $1 AND attempts > 0;

-- name: ExpireThrottle :exec
DELETE FROM throttles WHERE name = $1 AND expires_at <= $2;

-- name: Draft :one
SELECT sealed FROM drafts WHERE name = $1 AND expires_at > $2;

-- name: SaveDraft :exec
INSERT INTO drafts (name, sealed, expires_at) VALUES ($1, $2, $3)
ON CONFLICT (name) DO UPDATE SET sealed = excluded.sealed, expires_at = excluded.expires_at;

-- name: DropDraft :exec
DELETE FROM drafts WHERE name = $1;

-- name: Submission :one
SELECT location FROM submissions WHERE name = $1;

-- name: AddSubmission :exec
INSERT INTO submissions (name, location, expires_at) VALUES ($1, $2, $3);

-- name: SaveUser :exec
UPDATE users SET email = $2, name = $3, role = $4, disabled_at = $5 WHERE id = $1;

-- name: DropMembership :exec
DELETE FROM memberships WHERE user_id = $1 AND customer_id = $2;

-- name: UserSessions :many
SELECT * FROM sessions WHERE user_id = $1 AND NOT pending ORDER BY seen_at DESC;

-- name: ConfirmSession :exec
UPDATE sessions SET pending = FALSE, token_hash = $2, authenticated_at = $3 WHERE id = $1;

-- name: AddToken :exec
INSERT INTO tokens (token_hash, purpose, email, user_id, customer_id, access, expires_at) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: Token :one
SELECT * FROM tokens WHERE token_hash = $1 AND expires_at > $2;

-- name: DropToken :exec
DELETE FROM tokens WHERE token_hash = $1;

-- name: DropUserTokens :exec
DELETE FROM tokens WHERE user_id = $1;

-- name: DropInvitations :exec
DELETE FROM tokens WHERE customer_id = $1 AND email = $2;

-- name: Invitations :many
SELECT * FROM tokens WHERE customer_id = $1 AND purpose = 'invite' AND expires_at > $2 ORDER BY expires_at;

-- name: AddFactor :exec
INSERT INTO factors (user_id, kind, sealed, last_step, created_at) VALUES ($1, $2, $3, $4, $5);

-- name: Factors :many
SELECT * FROM factors WHERE user_id = $1 ORDER BY id;

-- name: SaveFactor :exec
UPDATE factors SET sealed = $2, last_step = $3 WHERE id = $1;

-- name: DropFactor :exec
DELETE FROM factors WHERE id = $1 AND user_id = $2;

-- name: DropFactors :exec
DELETE FROM factors WHERE user_id = $1 AND CAST(sqlc.arg(kind) AS TEXT) IN ('', kind);

-- name: DropCustomerLinks :exec
DELETE FROM tokens WHERE customer_id = $1;
