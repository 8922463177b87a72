CREATE TABLE budgets (
    contract_id BIGINT PRIMARY KEY REFERENCES contracts (id),
    amount      BIGINT NOT NULL
);

-- An empty price was published blank.
CREATE TABLE spot_prices (
    day_number BIGINT NOT NULL,
    slot       BIGINT NOT NULL,
    price      TEXT NOT NULL,
    PRIMARY KEY (day_number, slot)
) /*sqlite WITHOUT ROWID*/;

CREATE TABLE postal_areas (
    code         TEXT NOT NULL,
    municipality TEXT NOT NULL,
    city         TEXT NOT NULL,
    town         TEXT NOT NULL,
    -- The lots or blocks that the code covers.
    detail       TEXT NOT NULL,
    PRIMARY KEY (code, municipality, town, detail)
) /*sqlite WITHOUT ROWID*/;

-- A bank's own row has an empty branch code.
CREATE TABLE banks (
    bank_code   TEXT NOT NULL,
    branch_code TEXT NOT NULL,
    name        TEXT NOT NULL,
    kana        TEXT NOT NULL,
    PRIMARY KEY (branch_code, bank_code)
) /*sqlite WITHOUT ROWID*/;
CREATE INDEX banks_by_code ON banks (bank_code);
