-- name: AddDelivery :exec
INSERT INTO deliveries (customer_id, contract_id, request_id, purpose, title_text, body_text, documents, by_post, mail_id, sent_on, created_at)
VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11);

-- name: AddTrackedMail :one
INSERT INTO outbox (recipient, subject, sealed, created_at, next_at) VALUES ($1, $2, $3, $4, $5) RETURNING id;

-- name: MailGivenUp :one
SELECT CAST(EXISTS (SELECT 1 FROM outbox o WHERE o.recipient = $1 AND o.attempts >= 20)
    OR EXISTS (SELECT 1 FROM outbox r WHERE r.recipient = $1 AND r.refused) AS BOOLEAN);

-- name: SetDeliveryMailed :many
UPDATE deliveries SET mail_id = 0, sent_on = $2 WHERE mail_id = $1 AND mail_id <> 0 RETURNING *;

-- It lets go of its mail, whose id SQLite may use again once that is erased.
-- name: PostUnmailed :exec
UPDATE deliveries SET by_post = TRUE, mail_id = 0 WHERE sent_on = '' AND cancelled_at = 0 AND NOT by_post AND created_at < $1;

-- name: PostRefused :exec
UPDATE deliveries SET by_post = TRUE, mail_id = 0 WHERE mail_id = $1 AND mail_id <> 0;

-- name: PostUnreceived :exec
UPDATE deliveries SET by_post = TRUE, sent_on = ''
WHERE id IN (SELECT d.id FROM contracts c JOIN deliveries d ON d.contract_id = c.id
    WHERE c.channel IN ('door', 'telephone') AND c.document_received_on = ''
        AND d.purpose = 'sale' AND NOT d.by_post AND d.sent_on <> '' AND d.sent_on <= $1 AND d.cancelled_at = 0);

-- name: ContractDeliveries :many
SELECT * FROM deliveries WHERE contract_id = $1 AND cancelled_at = 0 ORDER BY id DESC;

-- name: CancelDelivery :exec
UPDATE deliveries SET cancelled_at = $2 WHERE id = $1;

-- name: LettersToPost :many
SELECT sqlc.embed(d), sqlc.embed(u) FROM deliveries d JOIN customers u ON u.id = d.customer_id
WHERE d.sent_on = '' AND d.cancelled_at = 0 AND d.by_post ORDER BY d.id LIMIT 200;

-- name: CountLettersToPost :one
SELECT COUNT(*) FROM deliveries WHERE sent_on = '' AND cancelled_at = 0 AND by_post;

-- name: SetLetterPosted :execrows
UPDATE deliveries SET sent_on = $2, mail_id = 0 WHERE id = $1 AND sent_on = '' AND cancelled_at = 0 AND by_post;

-- name: AwaitedReceipts :many
SELECT sqlc.embed(c), u.name, d.sent_on FROM contracts c
JOIN deliveries d ON d.contract_id = c.id JOIN customers u ON u.id = c.customer_id
WHERE c.channel IN ('door', 'telephone') AND c.document_received_on = ''
    AND d.purpose = 'sale' AND d.by_post AND d.sent_on <> '' AND d.cancelled_at = 0
ORDER BY d.id LIMIT 200;
