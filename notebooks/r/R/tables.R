# Reads the program's CSV files, and runs the commands that give one table.

read_cells <- function(path) {
  utils::read.csv(path, colClasses = "character", na.strings = "", check.names = FALSE, encoding = "UTF-8")
}

as_type <- function(cells, type) {
  switch(type,
    int = ,
    number = as.numeric(cells), # a whole number may exceed R's integers
    bool = cells == "true",
    list = lapply(strsplit(cells, " ", fixed = TRUE), function(items) as.integer(items[!is.na(items)])),
    sub("^'([-=+@])", "\\1", cells) # the apostrophe that keeps a spreadsheet from running text
  )
}

read_typed <- function(path, types) {
  table <- read_cells(path)
  for (name in names(table)) table[[name]] <- as_type(table[[name]], types[[name]])
  table
}

table_file <- function(command, arguments, scratch, stdin = nullfile()) {
  path <- file.path(scratch, "table.csv")
  call_program(c(command, paste0("--output=", path), arguments), scratch, stdin)
  path
}

bv_options <- function(command) {
  with_scratch(function(scratch) read_cells(table_file("options", c("--", command), scratch)))
}

bv_evaluate <- function(instance, orders = NULL, ...) {
  with_scratch(function(scratch) {
    arguments <- flag_arguments("evaluate", list(...), scratch)
    stdin <- nullfile()
    if (is_path(orders)) {
      arguments <- c(arguments, paste0("--orders=", path.expand(orders)))
    } else if (!is.null(orders)) { # from the standard input, no line is passed over
      arguments <- c(arguments, "--orders=-")
      stdin <- orders_file(orders, "orders", scratch)
    }
    names <- instance_arguments(instance, list(...)[["rows"]], scratch)
    table <- read_cells(table_file("evaluate", c(arguments, "--", names), scratch, stdin))
    is_text <- names(table) %in% c("instance", "constraint", "time_unit", "left_out", "same_as")
    table[] <- Map(as_type, table, ifelse(is_text, "text", "number"))
    table
  })
}

bv_distances <- function(orders, distance = NULL, to = NULL, ...) {
  with_scratch(function(scratch) {
    if (!is.null(to)) to <- orders_file(to, "to", scratch)
    flags <- flag_arguments("distances", list(distance = distance, to = to, ...), scratch)
    path <- table_file("distances", c(flags, "--", orders_file(orders, "orders", scratch)), scratch)
    columns <- length(scan(path, integer(), skip = 1, nlines = 1, quiet = TRUE))
    matrix(scan(path, integer(), skip = 1, quiet = TRUE), ncol = columns, byrow = TRUE)
  })
}
