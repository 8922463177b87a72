-- name: AddPublication :exec
INSERT INTO publications (kind, version, effective_on, sample, digest, content, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7) ON CONFLICT DO NOTHING;

-- name: AddPublicationFile :exec
INSERT INTO publication_files (digest, content) VALUES ($1, $2);

-- name: OwnPublications :many
SELECT version, effective_on, digest FROM publications WHERE kind = $1 AND NOT sample ORDER BY effective_on DESC, id DESC;

-- name: Publication :one
SELECT sqlc.embed(p), EXISTS (SELECT 1 FROM publication_files f WHERE f.digest = p.digest) AS has_file
FROM publications p WHERE p.digest = $1;

-- name: PublicationFile :one
SELECT content FROM publication_files WHERE digest = $1;
