version: "2"
linters:
  default: standard
  enable: [bodyclose, depguard, errorlint, forbidigo, gocognit, misspell, nilnesserr, noctx, revive, rowserrcheck, unconvert, unparam, wastedassign]
  settings:
    gocognit: { min-complexity: 45 }
    misspell: { locale: UK, ignore-rules: [color, center, license, dialog, catalog, catalogs, artifact] }
    forbidigo:
      analyze-types: true
      forbid:
        - { pattern: '^time\.Now$', msg: "use the injected clock" }
        - { pattern: '^decimal\.NewFromFloat', msg: "money and energy never touch floats" }
        - { pattern: '^strconv\.ParseFloat$', msg: "money and energy never touch floats" }
    depguard:
      rules:
        billing-is-pure:
          files: ["**/billing/*.go", "!$test"]
          deny:
            - { pkg: mypage/, desc: "billing imports nothing of ours" }
            - { pkg: os, desc: "billing reads no file" }
        use-cases-know-no-pages:
          files: ["${base-path}/internal/**", "${base-path}/store/**"]
          deny:
            - { pkg: mypage/web, desc: "imports run one way" }
            - { pkg: mypage/views, desc: "imports run one way" }
        views-know-no-handlers:
          files: ["${base-path}/views/**"]
          deny:
            - { pkg: mypage/web, desc: "imports run one way" }
            - { pkg: mypage/store, desc: "views run no queries" }
        the-auditor-stands-alone:
          files: ["${base-path}/e2e/simulation/audit/**"]
          deny:
            - { pkg: mypage/, desc: "the auditor shares no logic with the product" }
        sql-stays-in-store:
          files: ["${base-path}/web/**", "${base-path}/views/**", "${base-path}/internal/**", "!**/store/db/**", "!**/internal/testapp/**"]
          deny:
            - { pkg: database/sql$, desc: "SQL lives in store/queries" }
  exclusions:
    rules:
      # These measure how long things take, or supply the clock.
      - { path: '^(cmd/|web/middleware|web/internal/page/router|internal/app/usecase/rules|internal/tools/)', text: 'injected clock' }
formatters:
  enable: [gofmt, goimports]
  settings:
    goimports: { local-prefixes: [mypage] }
