version: "2"

linters:
  default: standard
  enable: [depguard, errorlint, forbidigo, gocritic, misspell, revive, unconvert, unparam]
  settings:
    # Imports run one way: cmd -> experiments -> {analysis, plots, data} -> solver.
    depguard:
      rules:
        solver:
          files: ["**/solver/**", "!$test", "!**/internal/testkit/**"]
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
        arrow:
          files: ["!**/data/tables/**"]
          deny:
            - { pkg: github.com/apache/arrow, desc: only data/tables imports Arrow }
    staticcheck:
      dot-import-whitelist: &avo [github.com/mmcloughlin/avo/build, github.com/mmcloughlin/avo/operand, github.com/mmcloughlin/avo/reg]
    revive:
      enable-default-rules: true
      rules:
        - { name: dot-imports, arguments: [{ allowedPackages: *avo }] }
  exclusions:
    rules:
      # Examples print; the product prints only through its console.
      - { path: _test\.go, linters: [forbidigo] }
