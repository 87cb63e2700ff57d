version: "2"

linters:
  default: standard
  enable: [depguard, errorlint, forbidigo, gocritic, misspell, revive, unconvert, unparam]
  settings:
    # Imports run one way: cmd -> experiments -> {analysis, plots, data} -> solver.
    depguard:
      rules:
        solver:
          files: ["**/solver/**", "!$test", "!**/internal/testkit/**", "!**/kernel/generator/**"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/analysis, desc: solver is the lowest layer }
            - { pkg: github.com/bigvalley/bigvalley/data, desc: no solver may see a best-known value }
            - { pkg: github.com/bigvalley/bigvalley/experiments, desc: solver is the lowest layer }
            - { pkg: github.com/bigvalley/bigvalley/plots, desc: solver is the lowest layer }
            - { pkg: os, desc: solver touches no files }
        analysis:
          files: ["**/analysis/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/data, desc: analysis takes slices }
            - { pkg: github.com/bigvalley/bigvalley/experiments, desc: experiments are a layer above }
            - { pkg: github.com/bigvalley/bigvalley/plots, desc: analysis does not draw }
            - { pkg: os, desc: analysis touches no files }
        plots:
          files: ["**/plots/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/analysis, desc: plots take slices }
            - { pkg: github.com/bigvalley/bigvalley/data, desc: plots take slices }
            - { pkg: github.com/bigvalley/bigvalley/experiments, desc: experiments are a layer above }
        data:
          files: ["${base-path}/data/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/analysis, desc: data does not analyse }
            - { pkg: github.com/bigvalley/bigvalley/experiments, desc: experiments are a layer above }
            - { pkg: github.com/bigvalley/bigvalley/plots, desc: data does not draw }
        # Within experiments: kind <- spec <- plan <- store <- {engine, render}, and only the root knows the kinds.
        machinery:
          files: ["**/experiments/internal/**", "!**/kinds/**", "!**/calibration/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/kinds, desc: the machinery names no kind }
        kind:
          files: ["**/experiments/internal/kind/**", "**/experiments/internal/kinds/**", "**/experiments/internal/compare/**", "**/experiments/internal/column/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/spec, desc: a kind sees only cases and tables }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/plan, desc: a kind sees only cases and tables }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/store, desc: a kind sees only cases and tables }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/engine, desc: a kind sees only cases and tables }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/render, desc: a kind sees only cases and tables }
        spec:
          files: ["**/experiments/internal/spec/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/plan, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/store, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/engine, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/render, desc: a later stage }
        plan:
          files: ["**/experiments/internal/plan/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/store, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/engine, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/render, desc: a later stage }
        store:
          files: ["**/experiments/internal/store/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/engine, desc: a later stage }
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/render, desc: a later stage }
        engine:
          files: ["**/experiments/internal/engine/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/render, desc: the engine does not draw }
        render:
          files: ["**/experiments/internal/render/**", "!$test"]
          deny:
            - { pkg: github.com/bigvalley/bigvalley/experiments/internal/engine, desc: rendering reads only the tables }
        arrow:
          files: ["!**/data/tables/**"]
          deny:
            - { pkg: github.com/apache/arrow, desc: only data/tables imports Arrow }
    forbidigo:
      analyze-types: true
      forbid:
        - { pattern: '^(fmt\.Print(|f|ln)|print|println)$', msg: the product prints only through its console }
        - { pattern: '^tables\.Table\.(Int|Float|Floats|Text|List)$', msg: read a cell through its column.Of }
    staticcheck:
      dot-import-whitelist: &avo [github.com/mmcloughlin/avo/build, github.com/mmcloughlin/avo/operand, github.com/mmcloughlin/avo/reg]
    revive:
      enable-default-rules: true
      rules:
        - { name: dot-imports, arguments: [{ allowedPackages: *avo }] }
  exclusions:
    rules:
      # Examples print, and tests read tables as users do.
      - { path: _test\.go, linters: [forbidigo] }
      - { path: ^(data|experiments/internal/column)/, linters: [forbidigo], text: through its column }
