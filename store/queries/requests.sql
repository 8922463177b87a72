-- name: AddRequest :one
INSERT INTO requests (reference, kind, state, is_exception, internal, customer_id, contract_id, subject, name, email, lang, sealed,
    effective_on, version, created_at, updated_at, part_of_id)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, 1, $14, $14, $15) RETURNING *;

-- name: SaveRequest :exec
UPDATE requests SET state = $2, customer_id = $3, contract_id = $4, sealed = $5, effective_on = $6, assignee_id = $7, version = $8, updated_at = $9
WHERE id = $1;

-- name: Request :one
SELECT * FROM requests WHERE id = $1;

-- name: RequestByReference :one
SELECT * FROM requests WHERE reference = $1;

-- name: OwnRequest :one
SELECT * FROM requests WHERE reference = $1 AND customer_id = $2 AND NOT internal;

-- name: CustomerRequests :many
SELECT * FROM requests WHERE customer_id = $1 ORDER BY id DESC LIMIT 200;

-- name: LiveRequestAbout :one
SELECT * FROM requests WHERE subject = $1 AND state IN ('open', 'waiting', 'booked') ORDER BY id DESC LIMIT 1;

-- name: BookedRequestsDue :many
SELECT * FROM requests WHERE state = 'booked' AND effective_on <= $1 ORDER BY id LIMIT 100;

-- name: SetWaitingRequestDay :exec
UPDATE requests SET effective_on = $2 WHERE id = $1 AND state = 'waiting';

-- name: RequestsOfKind :many
SELECT * FROM requests WHERE kind = $1 AND state = $2 AND id > $3 ORDER BY id LIMIT 100;

-- name: Queue :many
SELECT sqlc.embed(r), CAST(COALESCE(u.name, '') AS TEXT) AS assignee
FROM requests r LEFT JOIN users u ON u.id = r.assignee_id
WHERE r.state = sqlc.arg(state) AND r.id > sqlc.arg(after_id)
    AND (CAST(sqlc.arg(kind) AS TEXT) IN ('', r.kind) OR (CAST(sqlc.arg(kind) AS TEXT) = 'exception' AND r.is_exception))
    AND CAST(sqlc.arg(assignee) AS BIGINT) IN (-1, COALESCE(r.assignee_id, 0))
ORDER BY r.id LIMIT 51;

-- name: QueueLength :one
SELECT COUNT(*) FROM (SELECT 1 FROM requests WHERE state = 'open' LIMIT 99) waiting;

-- name: AddRequestEvent :exec
INSERT INTO request_events (request_id, made_at, actor_kind, actor_name, internal, body_text) VALUES ($1, $2, $3, $4, $5, $6);

-- name: RequestEvents :many
SELECT * FROM request_events WHERE request_id = $1 ORDER BY id;

-- name: AddAttestation :exec
INSERT INTO attestations (request_id, version, hash, made_at, channel, name, taken_by) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: Attestation :one
SELECT * FROM attestations WHERE request_id = $1;

-- name: AddDocument :one
INSERT INTO documents (customer_id, request_id, title_text, content, created_at) VALUES ($1, $2, $3, $4, $5) RETURNING id;

-- name: OwnDocument :one
SELECT * FROM documents WHERE id = $1 AND customer_id = $2;

-- name: RequestDocument :one
SELECT * FROM documents WHERE id = $1 AND request_id = $2;

-- name: CustomerDocuments :many
SELECT id, title_text, created_at FROM documents WHERE customer_id = $1 ORDER BY id DESC;

-- name: RequestDocuments :many
SELECT id, title_text, created_at FROM documents WHERE request_id = $1 ORDER BY id;

-- name: ShelveDocuments :exec
UPDATE documents SET customer_id = $2 WHERE request_id = $1 AND customer_id IS NULL;

-- name: AddNote :exec
INSERT INTO notes (customer_id, contract_id, actor_name, body, created_at, ground) VALUES ($1, $2, $3, $4, $5, $6);

-- name: Notes :many
SELECT * FROM notes WHERE customer_id = $1 ORDER BY id DESC;

-- name: AddAnnouncement :exec
INSERT INTO announcements (title, body, plans, formal, effective_on, created_at) VALUES ($1, $2, $3, $4, $5, $6);

-- name: Announcements :many
SELECT * FROM announcements ORDER BY id DESC LIMIT 100;

-- name: SetAnnouncementStage :exec
UPDATE announcements SET stage = $2 WHERE id = $1 AND stage < $2;

-- name: AddAttachment :exec
INSERT INTO attachments (request_id, content_type, size, created_at, content) VALUES ($1, $2, $3, $4, $5);

-- name: Attachments :many
SELECT id, content_type, size, created_at FROM attachments WHERE request_id = $1 ORDER BY id;

-- name: Attachment :one
SELECT * FROM attachments WHERE id = $1 AND request_id = $2;

-- name: LiveCustomerRequests :many
SELECT * FROM requests r WHERE r.customer_id = $1 AND NOT r.internal
    AND (r.state IN ('open', 'waiting', 'booked')
        OR EXISTS (SELECT 1 FROM requests p WHERE p.part_of_id = r.id AND p.part_of_id <> 0 AND p.state = 'booked'))
ORDER BY r.id DESC;

-- name: RequestPart :one
SELECT * FROM requests WHERE part_of_id = $1 AND part_of_id <> 0;

-- name: LiveContractRequests :many
SELECT * FROM requests WHERE customer_id = $1 AND contract_id = $2 AND state IN ('open', 'waiting', 'booked') ORDER BY id;

-- name: UndecidedApplications :many
SELECT * FROM requests WHERE kind = 'application' AND state IN ('unverified', 'open', 'waiting') AND id > $1 ORDER BY id LIMIT 100;

-- name: AddConsent :exec
INSERT INTO consents (request_id, hash, terms_digest, rates_digest, offer, made_at, taken_by) VALUES ($1, $2, $3, $4, $5, $6, $7);

-- name: Consents :many
SELECT * FROM consents WHERE request_id = $1 ORDER BY id DESC;

-- name: DecidedRequestAbout :one
SELECT * FROM requests WHERE subject = $1 AND state IN ('done', 'rejected') ORDER BY id DESC LIMIT 1;

-- name: OutlivedRequests :many
SELECT r.* FROM requests r JOIN contracts c ON c.id = r.contract_id
WHERE r.state IN ('open', 'waiting') AND r.kind IN ('plan', 'size', 'extension', 'inspection', 'slips', 'termination')
    AND c.end_on <> '' AND c.end_on <= $1
ORDER BY r.id LIMIT 100;

-- name: UnmatchedCoolingOff :many
SELECT * FROM requests WHERE kind = 'cooling_off' AND state IN ('open', 'waiting') AND contract_id IS NULL ORDER BY id;
