-- A row is one import's values for one supply point and day. Later imports lie over earlier ones,
-- which are kept. The month leads the key, so that a month's file loads into one part of the table
-- and one meter's month is still one range.
CREATE TABLE readings (
    month_number BIGINT NOT NULL,
    supply_point TEXT NOT NULL,
    day_number   BIGINT NOT NULL,
    import_id    BIGINT NOT NULL,
    quality      BIGINT NOT NULL,
    half_hours   BYTEA NOT NULL,
    PRIMARY KEY (month_number, supply_point, day_number, import_id, quality)
) /*sqlite WITHOUT ROWID*/;

CREATE TABLE power_factors (
    supply_point TEXT NOT NULL,
    month        TEXT NOT NULL,
    percent      BIGINT NOT NULL,
    PRIMARY KEY (supply_point, month)
);

CREATE TABLE monthly_prices (
    month            TEXT NOT NULL,
    class            TEXT NOT NULL,
    adjustment_price TEXT NOT NULL,
    subsidy_price    TEXT NOT NULL,
    surcharge_price  TEXT NOT NULL,
    sample           BOOLEAN NOT NULL,
    working          TEXT NOT NULL,
    PRIMARY KEY (month, class)
);
