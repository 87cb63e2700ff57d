# Turns a matrix or a data frame of times into the table that its CSV file would hold.

clock_of <- function(durations) {
  seconds <- as.numeric(durations, units = "secs")
  size <- abs(seconds)
  clock <- sprintf("%s%.0f:%02.0f:%09.6f", ifelse(seconds < 0, "-", ""), size %/% 3600, size %/% 60 %% 60, size %% 60)
  replace(sub("\\.?0*$", "", clock), is.na(seconds), NA)
}

# A column that is a matrix stands for its own columns.
plain_columns <- function(frame) {
  spread <- function(column, title) {
    if (inherits(column, "difftime")) column <- clock_of(column)
    if (!is.matrix(column)) {
      return(structure(list(column), names = title))
    }
    titles <- if (is.null(colnames(column))) seq_len(ncol(column)) else colnames(column)
    structure(lapply(seq_along(titles), function(k) unclass(column)[, k]), names = titles)
  }
  do.call(c, unname(Map(spread, frame, names(frame))))
}

# Replaces titles that could pass for times. The new ones say what a row is only if nothing else could.
safe_titles <- function(titles, rows) {
  is_number <- !is.na(suppressWarnings(as.numeric(titles)))
  stem <- if (!all(is_number)) "p" else if (identical(rows, "machines")) "Job " else "M"
  replace(titles, is_number, paste0(stem, seq_len(sum(is_number))))
}

times_table <- function(times, rows) {
  if (nrow(times) == 0 || ncol(times) == 0) fail("an instance needs at least one job and one machine", 2)
  labels <- if (is.matrix(times)) rownames(times) else attr(times, "row.names")
  columns <- plain_columns(if (is.matrix(times)) list(times = times) else times)
  if (is.character(labels)) columns <- c(structure(list(labels), names = ""), columns)
  structure(columns, names = safe_titles(names(columns), rows))
}
