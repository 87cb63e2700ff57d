# Reads a result folder.

read_results <- function(folder, printed) {
  folder <- normalizePath(folder)
  tables <- with_scratch(function(scratch) {
    columns <- read_cells(table_file("show", c("--columns", folder), scratch))
    exported <- file.path(scratch, "tables")
    call_program(c("export", paste0("--out=", exported), folder), scratch)
    lapply(split(columns, columns$table), function(own) {
      types <- own$type
      names(types) <- own$column
      read_typed(file.path(exported, paste0(own$table[1], ".csv")), types)
    })
  })
  findings <- printed[!grepl("^(Report: |Results: |The table is also in )", printed)]
  structure(tables, class = "bigvalley_results", folder = folder, findings = findings)
}

bv_open <- function(folder) {
  folder <- path.expand(folder)
  read_results(folder, with_scratch(function(scratch) call_program(c("show", "--", folder), scratch)))
}

print.bigvalley_results <- function(x, ...) {
  writeLines(c(attr(x, "findings"), paste("Tables:", paste(names(x), collapse = ", "))))
  invisible(x)
}

bv_figures <- function(results, ...) {
  folder <- attr(results, "folder")
  options <- list(...)
  if (length(options) > 0 || !file.exists(file.path(folder, "report.html"))) {
    with_scratch(function(scratch) call_program(c("report", flag_arguments("report", options, scratch), folder), scratch))
  }
  drawn <- if (is.null(options[["out"]])) file.path(folder, "figures") else options[["out"]]
  paths <- list.files(drawn, "\\.(png|svg|pdf)$", full.names = TRUE)
  names(paths) <- basename(paths)
  paths
}
