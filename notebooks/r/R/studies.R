# Runs the commands that fill a result folder.

# R deletes its own temporary folder when it ends.
outside_session <- function(folder) {
  moved <- file.path(dirname(tempdir()), basename(folder))
  if (dir.exists(folder) && file.rename(folder, moved)) moved else folder
}

study <- function(command, options, positional) {
  is_kept <- !is.null(options[["out"]])
  folder <- if (is_kept) path.expand(options[["out"]]) else tempfile("bigvalley-")
  options[["out"]] <- folder
  printed <- withCallingHandlers(
    with_scratch(function(scratch) {
      flags <- c("--progress=1s", if (!is_kept) "--tables-only", flag_arguments(command, options, scratch))
      call_program(c(command, flags, "--", positional(scratch)), scratch)
    }),
    interrupt = function(condition) {
      if (!is_kept) folder <- outside_session(folder)
      message("\nFinished work is kept. To go on, repeat the call with out = ", encodeString(folder, quote = "\""))
    }
  )
  read_results(folder, printed)
}

experiment <- function(command, instances, options) {
  study(command, options, function(scratch) instance_arguments(instances, options[["rows"]], scratch))
}

bv_landscape <- function(instances, ...) experiment("landscape", instances, list(...))

bv_analyze <- function(instances, solutions, ...) experiment("analyze", instances, list(solutions = solutions, ...))

bv_solve <- function(instances, ...) experiment("solve", instances, list(...))

bv_walk <- function(instances, ...) experiment("walk", instances, list(...))

bv_network <- function(instances, ...) experiment("network", instances, list(...))

bv_relink <- function(instances, ...) experiment("relink", instances, list(...))

bv_census <- function(instances, ...) experiment("census", instances, list(...))

bv_run <- function(file, ...) study("run", list(...), function(scratch) path.expand(file))

bv_reproduce <- function(part = NULL, ...) study("reproduce", list(...), function(scratch) part)
