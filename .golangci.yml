version: "2"
linters:
  default: standard
  enable: [bodyclose, depguard, errorlint, forbidigo, gocognit, lll, misspell, nilnesserr, noctx, revive,
           rowserrcheck, unconvert, unparam, wastedassign]
  settings:
    gocognit: { min-complexity: 30 }
    lll: { line-length: 120, tab-width: 4 }
    misspell: { locale: UK, ignore-rules: [color, center, license, dialog, catalog, catalogs, artifact] }
    forbidigo:
      analyze-types: true
      forbid:
        - { pattern: '^time\.Now$', msg: "use the injected clock" }
        - { pattern: '^decimal\.NewFromFloat', msg: "money and energy never touch floats" }
        - { pattern: '^strconv\.ParseFloat$', msg: "money and energy never touch floats" }
        - { pattern: '^(usecase\.Op\.Q|usecase\.App\.Store)$', msg: "pages call use cases, not queries" }
    depguard:
      rules:
        billing-is-pure:
          files: ["**/billing/*.go", "!$test"]
          deny:
            - { pkg: mypage/, desc: "billing imports nothing of ours" }
            - { pkg: os, desc: "billing reads no file" }
        # Each room lists all of ours that it may import: itself, and the rooms below it.
        web:
          list-mode: lax
          files: ["${base-path}/web/**", "!$test"]
          deny: &upward [{ pkg: mypage/, desc: "imports run down the map in docs/architecture.md" }]
          allow: [mypage/web, mypage/views, mypage/internal/operation, mypage/internal/usage,
                  mypage/internal/procedure, mypage/internal/money, mypage/internal/supply,
                  mypage/internal/customer, mypage/internal/format, mypage/internal/app, mypage/internal/text,
                  mypage/store, mypage/lang, mypage/internal/demo, mypage/static, mypage/billing]
        views:
          list-mode: lax
          files: ["${base-path}/views/**", "!$test"]
          deny: *upward
          allow: [mypage/views, mypage/internal/operation, mypage/internal/usage, mypage/internal/procedure,
                  mypage/internal/money, mypage/internal/supply, mypage/internal/customer,
                  mypage/internal/format, mypage/internal/app, mypage/internal/text, mypage/lang,
                  mypage/static, mypage/billing]
        operation:
          list-mode: lax
          files: ["${base-path}/internal/operation/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/operation, mypage/internal/usage, mypage/internal/procedure,
                  mypage/internal/money, mypage/internal/supply, mypage/internal/customer,
                  mypage/internal/format, mypage/internal/app, mypage/internal/text, mypage/store, mypage/lang,
                  mypage/billing]
        usage:
          list-mode: lax
          files: ["${base-path}/internal/usage/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/usage, mypage/internal/procedure, mypage/internal/money,
                  mypage/internal/supply, mypage/internal/customer, mypage/internal/format,
                  mypage/internal/app, mypage/internal/text, mypage/store, mypage/lang, mypage/billing]
        procedure:
          list-mode: lax
          files: ["${base-path}/internal/procedure/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/procedure, mypage/internal/money, mypage/internal/supply,
                  mypage/internal/customer, mypage/internal/format, mypage/internal/app, mypage/internal/text,
                  mypage/store, mypage/lang, mypage/billing]
        money:
          list-mode: lax
          files: ["${base-path}/internal/money/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/money, mypage/internal/supply, mypage/internal/customer,
                  mypage/internal/format, mypage/internal/app, mypage/internal/text, mypage/store, mypage/lang,
                  mypage/billing]
        supply:
          list-mode: lax
          files: ["${base-path}/internal/supply/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/supply, mypage/internal/customer, mypage/internal/format,
                  mypage/internal/app, mypage/internal/text, mypage/store, mypage/lang, mypage/billing]
        customer:
          list-mode: lax
          files: ["${base-path}/internal/customer/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/customer, mypage/internal/format, mypage/internal/app, mypage/internal/text,
                  mypage/store, mypage/lang, mypage/billing]
        format:
          list-mode: lax
          files: ["${base-path}/internal/format/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/format, mypage/internal/app/fault, mypage/internal/text, mypage/lang,
                  mypage/billing]
        app:
          list-mode: lax
          files: ["${base-path}/internal/app/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/app, mypage/internal/text, mypage/store, mypage/lang, mypage/billing]
        text:
          list-mode: lax
          files: ["${base-path}/internal/text/**", "!$test"]
          deny: *upward
          allow: [mypage/internal/text, mypage/lang, mypage/billing]
        store:
          list-mode: lax
          files: ["${base-path}/store/**", "!$test"]
          deny: *upward
          allow: [mypage/store, mypage/lang, mypage/billing]
        lang:
          list-mode: lax
          files: ["${base-path}/lang/**", "!$test"]
          deny: *upward
          allow: [mypage/lang, mypage/billing]
        the-auditor-stands-alone:
          files: ["${base-path}/e2e/simulation/audit/**"]
          deny:
            - { pkg: mypage/, desc: "the auditor shares no logic with the product" }
        sql-stays-in-store:
          files: ["${base-path}/web/**", "${base-path}/views/**", "${base-path}/internal/**", "!**/internal/app/fault/**",
                  "!**/internal/testapp/**"]
          deny:
            - { pkg: database/sql$, desc: "SQL lives in store/queries" }
  exclusions:
    rules:
      # Only pages are kept from the queries.
      - { path-except: '^(web|views)/', text: 'pages call use cases' }
      - { path: '_test\.go$', text: 'pages call use cases' }
      # A Japanese phrase is never split, so that it can be searched for.
      - { linters: [lll], source: '^\s*"[^"]*[ぁ-ん][^"]*"[,)]*$' }
      # These measure how long things take, or supply the clock.
      - { path: '^(cmd/|web/middleware|web/internal/page/posting|internal/app/usecase/rules|internal/tools/)', text: 'injected clock' }
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports: { local-prefixes: [mypage] }
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
