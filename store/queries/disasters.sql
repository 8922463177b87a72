-- name: AddDisaster :one
INSERT INTO disasters (name, kind, occurred_on, notice_on, created_at) VALUES ($1, $2, $3, $4, $5) RETURNING *;

-- name: Disaster :one
SELECT * FROM disasters WHERE id = $1;

-- name: DisastersSince :many
SELECT * FROM disasters WHERE occurred_on >= $1 ORDER BY occurred_on DESC, id DESC;

-- name: AddDisasterArea :execrows
INSERT INTO disaster_areas (disaster_id, municipality, notice_on) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING;

-- name: DisasterAreas :many
SELECT * FROM disaster_areas WHERE disaster_id = $1 ORDER BY municipality;

-- name: AddRelief :exec
INSERT INTO reliefs (request_id, disaster_id, contract_id, defer_due, no_use, unusable_size, unusable_until_on, works)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8);

-- name: GrantRelief :exec
UPDATE reliefs SET granted = $2 WHERE request_id = $1;

-- name: Relief :one
SELECT * FROM reliefs WHERE request_id = $1;

-- name: GrantedReliefsBetween :many
SELECT sqlc.embed(r), d.occurred_on FROM reliefs r JOIN disasters d ON d.id = r.disaster_id
WHERE r.contract_id >= sqlc.arg(first_id) AND r.contract_id <= sqlc.arg(last_id) AND r.granted ORDER BY r.request_id;

-- name: CustomerReliefs :many
SELECT sqlc.embed(r), d.name, d.occurred_on, q.reference, q.state
FROM requests q JOIN reliefs r ON r.request_id = q.id JOIN disasters d ON d.id = r.disaster_id
WHERE q.customer_id = $1 ORDER BY q.id DESC;

-- name: DisasterReliefs :many
SELECT sqlc.embed(r), q.reference, q.state, q.name, q.version, q.is_exception
FROM reliefs r JOIN requests q ON q.id = r.request_id WHERE r.disaster_id = $1 ORDER BY q.id;
