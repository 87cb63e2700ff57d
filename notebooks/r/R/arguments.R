# Turns R's values into the program's arguments, and into files for those that are data.

words_of <- function(value) {
  if (inherits(value, "difftime")) {
    return(paste0(words_of(as.numeric(value, units = "secs")), "s"))
  }
  if (is.logical(value)) {
    return(tolower(value))
  }
  if (is.numeric(value)) {
    return(trimws(formatC(value, format = "fg", digits = 15, decimal.mark = ".")))
  }
  as.character(value)
}

new_file <- function(scratch, stem, extension) {
  taken <- length(list.files(scratch, paste0("^", stem)))
  file.path(scratch, paste0(stem, if (taken > 0) paste0("-", taken + 1), extension))
}

write_utf8 <- function(lines, path) {
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
  path
}

# write.csv would write 100000 as 1e+05, and text in the machine's own encoding.
write_csv <- function(frame, path) {
  quoted <- function(words) paste0("\"", gsub("\"", "\"\"", enc2utf8(words), fixed = TRUE), "\"")
  cells <- lapply(frame, function(column) {
    if (is.list(column)) column <- order_lines(column)
    words <- if (is.numeric(column)) words_of(column) else quoted(as.character(column))
    replace(words, is.na(column), "NA")
  })
  write_utf8(c(paste(quoted(names(frame)), collapse = ","), do.call(paste, c(unname(cells), sep = ","))), path)
}

instance_arguments <- function(instances, rows, scratch) {
  if (is.character(instances) && !is.matrix(instances)) {
    return(path.expand(instances))
  }
  if (is.matrix(instances) || is.data.frame(instances)) {
    return(write_csv(times_table(instances, rows), new_file(scratch, "times", ".csv")))
  }
  if (!is.list(instances)) fail("an instance is a name, a path, a matrix with a row for each job, or a data frame", 2)
  unlist(lapply(instances, instance_arguments, rows = rows, scratch = scratch))
}

# Takes one order, a matrix with one in each row, a list, or a data frame with the column permutation.
order_lines <- function(orders) {
  if (is.data.frame(orders)) orders <- if ("permutation" %in% names(orders)) orders$permutation else as.matrix(orders)
  if (is.matrix(orders)) {
    if (is.numeric(orders) && isTRUE(all(orders == round(orders) & abs(orders) < 1e9))) mode(orders) <- "integer"
    return(do.call(paste, c(unname(as.data.frame(orders)), sep = separator_of(orders))))
  }
  if (is.factor(orders)) orders <- as.character(orders)
  if (is.numeric(orders) || is.character(orders) && are_job_names(orders)) orders <- list(orders)
  line_of <- function(order) paste(words_of(order), collapse = separator_of(order))
  lines <- vapply(orders, line_of, character(1), USE.NAMES = FALSE)
  replace(lines, !nzchar(trimws(lines)), "NA") # a blank line would be passed over
}

separator_of <- function(jobs) if (is.numeric(jobs)) " " else ","

# Names may have spaces too. But whole orders as text are numbers, or the same words in another sequence.
are_job_names <- function(entries) {
  if (!any(grepl("[[:space:],;]", entries))) {
    return(TRUE)
  }
  words <- lapply(regmatches(entries, gregexpr("[[:alnum:]]+", entries)), sort)
  length(entries) > 1 && any(grepl("[[:alpha:]]", entries)) && !any(grepl(",", entries)) && !anyDuplicated(words)
}

is_path <- function(value) is.character(value) && length(value) == 1

orders_file <- function(orders, stem, scratch) {
  if (is_path(orders)) {
    return(path.expand(orders))
  }
  write_utf8(order_lines(orders), new_file(scratch, stem, ".txt"))
}

# Only the program knows whether a flag takes several values as one word or as several, or takes a file.
flag_words <- function(command, name, value, scratch) {
  if (is.atomic(value) && length(value) == 1) {
    return(words_of(value))
  }
  known <- bv_options(command)
  switch(c(known$type[known$option == name], "")[1],
    file = if (is.character(value)) path.expand(value) else table_or_orders(value, name, scratch),
    text = words_of(value),
    command = paste(shQuote(words_of(value), type = "sh"), collapse = " "),
    paste(vapply(value, words_of, character(1)), collapse = ",")
  )
}

table_or_orders <- function(value, name, scratch) {
  if (is.data.frame(value) && !all(vapply(value, is.numeric, logical(1)))) {
    return(write_csv(value, new_file(scratch, name, ".csv")))
  }
  orders_file(value, name, scratch)
}

flag_arguments <- function(command, options, scratch) {
  options <- Filter(Negate(is.null), options)
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("options must be named, as in runs = 500", 2)
  }
  flags <- Map(function(name, value) {
    paste0("--", gsub("_", "-", name, fixed = TRUE), "=", flag_words(command, name, value, scratch))
  }, names(options), options)
  unlist(flags, use.names = FALSE)
}
