-- name: CustomersGoneBy :many
SELECT u.id FROM customers u WHERE u.id > $1 AND u.anonymised_at = 0
    AND NOT EXISTS (SELECT 1 FROM contracts c WHERE c.customer_id = u.id AND (c.end_on = '' OR c.end_on >= sqlc.arg(end_on)))
ORDER BY u.id LIMIT 50;

-- name: AnonymisedCustomers :many
SELECT * FROM customers WHERE id > $1 AND anonymised_at <> 0 ORDER BY id LIMIT 50;

-- name: MoneyMovedSince :one
-- Money that is still to move counts too: an open bill, or a refund or write-off that is not closed.
SELECT CAST(
    EXISTS (SELECT 1 FROM ledger_entries l WHERE l.customer_id = sqlc.arg(customer_id) AND l.posted_on >= sqlc.arg(posted_on))
    OR EXISTS (SELECT 1 FROM bills b WHERE b.customer_id = sqlc.arg(customer_id) AND b.outstanding > 0)
    OR EXISTS (SELECT 1 FROM payouts p WHERE p.customer_id = sqlc.arg(customer_id)
        AND (p.closed_on = '' OR p.closed_on >= sqlc.arg(posted_on)))
AS BOOLEAN);

-- name: EraseCustomer :exec
UPDATE customers SET name = '', kana = '', representative = '', email = '', phone = '', postal_code = '', address = '',
    moving_on = '', next_postal_code = '', next_address = '', anonymised_at = $2 WHERE id = $1;

-- name: EraseSites :exec
UPDATE contracts SET site_name = '', postal_code = '', address = '', supply_point = '', import_digest = '', salesperson = '' WHERE customer_id = $1;

-- name: EraseMandates :exec
UPDATE mandates SET sealed = '', holder = '', last_digits = '', bank_code = '', branch_code = '', given_number = '', state = 'retired'
WHERE contract_id IN (SELECT c.id FROM contracts c WHERE c.customer_id = $1);

-- name: EraseChargeNotes :exec
UPDATE charges SET note = '' WHERE contract_id IN (SELECT c.id FROM contracts c WHERE c.customer_id = $1);

-- name: EraseHeadings :exec
UPDATE bill_details SET heading = '{}' WHERE bill_id IN (SELECT b.id FROM bills b WHERE b.customer_id = $1);

-- name: CustomerBillDetails :many
SELECT d.* FROM bill_details d JOIN bills b ON b.id = d.bill_id WHERE b.customer_id = $1;

-- name: EraseBillWords :exec
UPDATE bill_details SET input = $2, priced = $3 WHERE bill_id = $1;

-- name: EraseLinks :exec
DELETE FROM tokens WHERE customer_id = $1;

-- name: EraseUnsentMail :exec
DELETE FROM outbox WHERE recipient = $1
    AND NOT EXISTS (SELECT 1 FROM customers c WHERE c.email = $1)
    AND NOT EXISTS (SELECT 1 FROM users u WHERE u.email = $1);

-- name: EraseMailQueuedBefore :exec
DELETE FROM outbox WHERE created_at < $1;

-- name: ErasePayers :exec
UPDATE payments SET payer = '', reference = '', note = '' WHERE customer_id = $1;

-- name: ErasePayouts :exec
UPDATE payouts SET sealed = '', reason_text = '{}' WHERE customer_id = $1;

-- name: EraseNotes :exec
DELETE FROM notes WHERE customer_id = $1;

-- name: EraseNotices :exec
DELETE FROM notices WHERE customer_id = $1;

-- name: EraseDeliveries :exec
DELETE FROM deliveries WHERE customer_id = $1;

-- name: EraseAuditDetails :exec
DELETE FROM audit_details WHERE customer_id = $1;

-- name: EraseDocuments :exec
DELETE FROM documents WHERE customer_id = $1;

-- name: RequestsToErase :many
SELECT id FROM requests WHERE customer_id = $1 AND sealed <> '';

-- name: StrangersRequestsToErase :many
SELECT id FROM requests WHERE customer_id IS NULL AND sealed <> '' AND updated_at < $1 AND state NOT IN ('open', 'booked') LIMIT 200;

-- name: EraseRequest :exec
UPDATE requests SET name = '', email = '', sealed = '' WHERE id = $1;

-- name: EraseRequestEvents :exec
DELETE FROM request_events WHERE request_id = $1;

-- name: EraseAttachments :exec
DELETE FROM attachments WHERE request_id = $1;

-- name: EraseRequestDocuments :exec
DELETE FROM documents WHERE request_id = $1;

-- name: EraseAttester :exec
UPDATE attestations SET name = '' WHERE request_id = $1;

-- name: ExpireSessions :exec
DELETE FROM sessions WHERE created_at < $1;

-- name: ExpireThrottles :exec
DELETE FROM throttles WHERE expires_at < $1;

-- name: ExpireDrafts :exec
DELETE FROM drafts WHERE expires_at < $1;

-- name: ExpireSubmissions :exec
DELETE FROM submissions WHERE expires_at < $1;

-- name: ExpireTokens :exec
DELETE FROM tokens WHERE expires_at < $1;

-- name: ExpireUploads :exec
DELETE FROM upload_parts WHERE expires_at < $1;

-- name: ExpireJobs :exec
DELETE FROM jobs WHERE touched_at < $1;
