version: "2"
sql:
  - engine: postgresql
    schema: migrations
    queries: queries
    gen:
      go:
        package: db
        out: db
        query_parameter_limit: 3
        omit_unused_structs: true
        overrides:
          - { column: "*.*_on", go_type: "mypage/billing.Date" }
          - { column: "*.*month", go_type: "mypage/billing.Month" }
          - { column: "bills.dues", go_type: "mypage/billing.Dues" }
          - { column: "bills.collector", go_type: { type: Collector } }
          - { column: "notes.ground", go_type: "mypage/billing.Ground" }
          - { column: "*.class", go_type: "mypage/billing.Class" }
          - { column: "*.payment", go_type: "mypage/billing.Payment" }
          - { column: "*.lang", go_type: "mypage/lang.Lang" }
          - { column: "*.*_text", go_type: "mypage/lang.Text" }
          - { column: "*.*_price", go_type: "github.com/shopspring/decimal.Decimal" }
          - { column: "*.*_at", go_type: { type: Instant } }
          - { db_type: pg_catalog.int8, nullable: true, go_type: { type: Ref } }
          - { db_type: bigint, nullable: true, go_type: { type: Ref } }
