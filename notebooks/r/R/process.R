# Finds the program, runs it, and turns what it says into messages, warnings and errors.

bv_binary <- function() {
  found <- getOption("bigvalley.binary", Sys.getenv("BIGVALLEY_BINARY"))
  found <- Sys.which(if (nzchar(found)) path.expand(found) else "bigvalley")
  if (!nzchar(found)) {
    stop(
      "the bigvalley program was not found. In a clone of its repository, install it with\n",
      "  pip install ./notebooks/python    or    go install ./cmd/bigvalley\n",
      "If it is then not on the PATH, set options(bigvalley.binary = \"/path/to/bigvalley\").",
      call. = FALSE
    )
  }
  unname(found)
}

is_windows <- function() .Platform$OS.type == "windows"

# The shell first prints its process id, which the program then takes over.
start_program <- function(arguments, stdout, stdin) {
  quoted <- function(words) shQuote(words, type = if (is_windows()) "cmd" else "sh")
  line <- paste(c(quoted(c(bv_binary(), arguments)), "2>&1 >", quoted(stdout), "<", quoted(stdin)), collapse = " ")
  if (is_windows()) {
    return(list(stream = pipe(paste0("\"", line, "\""), open = "r"), id = NULL))
  }
  stream <- pipe(paste("echo $$; exec", line), open = "r")
  list(stream = stream, id = as.integer(readLines(stream, n = 1)))
}

# Passes on notes and progress as they come, and returns the other lines.
listen <- function(stream, scratch) {
  kept <- character()
  while (length(line <- readLines(stream, n = 1, encoding = "UTF-8", warn = FALSE))) {
    line <- gsub(paste0(scratch, "/"), "", line, fixed = TRUE)
    if (any(startsWith(c(kept, line), "bigvalley: ")) || grepl("WARNING: ", line, fixed = TRUE)) {
      kept <- c(kept, line)
    } else if (grepl("^[0-9]+% done", line)) {
      message(format(line, width = 40), "\r", appendLF = FALSE)
    } else {
      message(line)
    }
  }
  kept
}

# Runs the program, and returns the lines that it printed. Its messages name the files in scratch without that folder.
call_program <- function(arguments, scratch, stdin = nullfile()) {
  stdout <- file.path(scratch, "printed.txt")
  program <- start_program(arguments, stdout, stdin)
  is_running <- TRUE
  on.exit(if (is_running) { # R has been interrupted
    if (!is.null(program$id)) tools::pskill(program$id, tools::SIGINT)
    readLines(program$stream, warn = FALSE)
    close(program$stream)
  })
  said <- listen(program$stream, scratch)
  is_running <- FALSE
  status <- close(program$stream)
  Sys.sleep(0) # R heeds an interrupt only at such points, and a terminal's has ended the program too

  is_error <- cumsum(startsWith(said, "bigvalley: ")) > 0
  for (line in said[!is_error]) warning(sub("WARNING: ", "", line, fixed = TRUE), call. = FALSE)
  if (!is.null(status) && status != 0) fail(said[is_error], if (is_windows()) status else status %/% 256)
  readLines(stdout, encoding = "UTF-8", warn = FALSE)
}

fail <- function(lines, status) {
  bad_input <- 2
  words <- if (length(lines)) sub("^bigvalley: ", "", paste(lines, collapse = "\n")) else "the program ended early"
  stop(errorCondition(words, class = c(if (status == bad_input) "bigvalley_input_error", "bigvalley_error")))
}

with_scratch <- function(use) {
  scratch <- tempfile("bigvalley-")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  use(normalizePath(scratch, winslash = "/"))
}
