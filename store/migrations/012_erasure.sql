-- A bill's details stay frozen, but for one change: once its customer is anonymised,
-- the notes on its charges and the reason for its correction may be taken out.

/*sqlite
DROP TRIGGER bill_details_no_update;
CREATE TRIGGER bill_details_no_update BEFORE UPDATE OF bill_id, input, priced ON bill_details
WHEN NEW.bill_id <> OLD.bill_id
    OR NOT EXISTS (
        SELECT 1 FROM bills b JOIN customers u ON u.id = b.customer_id
        WHERE b.id = OLD.bill_id AND u.anonymised_at <> 0)
    OR EXISTS (
        SELECT fullkey, atom FROM json_tree(json_array(json(NEW.input), json(NEW.priced)))
        EXCEPT
        SELECT fullkey, atom FROM json_tree(json_array(json(OLD.input), json(OLD.priced))))
    OR EXISTS (
        SELECT fullkey, atom FROM json_tree(json_array(json(OLD.input), json(OLD.priced)))
        WHERE fullkey NOT LIKE '%.note' AND fullkey NOT LIKE '$[0].correction%'
        EXCEPT
        SELECT fullkey, atom FROM json_tree(json_array(json(NEW.input), json(NEW.priced))))
BEGIN SELECT RAISE(ABORT, 'bill_details never change'); END;
*/

/*postgres
CREATE FUNCTION without_words(details text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
    SELECT regexp_replace(details,
        ',"note":"([^"\\]|\\.)*"|,"correction":\{"ja":"([^"\\]|\\.)*","en":"([^"\\]|\\.)*"\}', '', 'g')
$$;

CREATE FUNCTION refuse_all_but_erasure() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.input = without_words(OLD.input) AND NEW.priced = without_words(OLD.priced) AND EXISTS (
        SELECT 1 FROM bills b JOIN customers u ON u.id = b.customer_id
        WHERE b.id = OLD.bill_id AND u.anonymised_at <> 0)
    THEN
        RETURN NEW;
    END IF;
    RAISE EXCEPTION 'bill_details never change';
END $$;

DROP TRIGGER frozen ON bill_details;
CREATE TRIGGER frozen BEFORE DELETE OR UPDATE OF bill_id ON bill_details
    FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER erasable BEFORE UPDATE OF input, priced ON bill_details
    FOR EACH ROW EXECUTE FUNCTION refuse_all_but_erasure();
*/

-- The scheduled work sees this, and goes over the accounts that were anonymised with those words left in.
INSERT INTO flags (name, value)
SELECT 'erase again', 'yes' WHERE EXISTS (SELECT 1 FROM customers WHERE anonymised_at <> 0);
