library(bigvalley)

fails_with <- function(call, words, class = "bigvalley_input_error") {
  condition <- tryCatch(call, error = identity)
  if (!inherits(condition, class) || !grepl(words, conditionMessage(condition))) stop("no error like: ", words)
}

options(bigvalley.binary = "no-such-program")
fails_with(bv_evaluate("ta001"), "pip install", "error")
options(bigvalley.binary = NULL)
if (!nzchar(Sys.which("bigvalley"))) quit()

home <- file.path(tempdir(), if (l10n_info()$`UTF-8`) "\u041c\u043e\u0438 \u8a08\u753b 'x'" else "my 'x'")
dir.create(home)
setwd(home)

makespan <- function(times, order) {
  ends <- numeric(ncol(times) + 1)
  for (job in order) for (k in seq_len(ncol(times))) ends[k + 1] <- max(ends[k], ends[k + 1]) + times[job, k]
  ends[length(ends)]
}
set.seed(1)
times <- matrix(c(1e5, sample(99, 35)), 6)
orders <- t(replicate(30, sample(6)))
expected <- apply(orders, 1, makespan, times = times)
named <- data.frame(times, row.names = LETTERS[1:6])
names(named) <- paste0("M", 1:6)
stopifnot(
  bv_evaluate(times, orders)$makespan == expected,
  bv_evaluate(t(times), orders - 1, rows = "machines")$makespan == expected,
  bv_evaluate(named, asplit(orders, 1))$makespan == expected,
  bv_evaluate(times %% 100 / 4, orders[2, ])$makespan == 25 * makespan(times %% 100, orders[2, ]),
  nrow(bv_evaluate(times, orders, constraint = c("none", "blocking"))) == 60,
  bv_distances(orders, "position") == as.matrix(dist(t(apply(orders, 1, order)), "manhattan")),
  dim(bv_distances(orders, to = orders[1:2, ])) == c(30, 2)
)
fails_with(bv_evaluate(times, list(1:6, c(1:5, NA))), "line 2: job 6 is missing")
fails_with(bv_evaluate(times, list(1:6, NULL, 1:6)), "line 2")
fails_with(bv_evaluate(rbind(times, NA)), "line 8")

numbered <- structure(times, dimnames = list(NULL, 1:6))
by_machine <- structure(t(times), dimnames = list(paste0("M", 1:6), NULL))
for (form in list(numbered, by_machine, data.frame(job = letters[1:6], p = I(times)), data.frame(named, due = c(NA, 1:5)))) {
  stopifnot(suppressWarnings(bv_evaluate(form, orders))$makespan == expected)
}
durations <- data.frame(saw = as.difftime(c(1, 2), units = "hours"), drill = as.difftime(c(3, 3), units = "mins"))
stopifnot(
  bv_evaluate(durations)$makespan == 183,
  bv_evaluate(as.table(times[, 1:3]))$makespan == makespan(times[, 1:3], 1:6),
  bv_evaluate(named, LETTERS[orders[1, ]])$makespan == expected[1]
)
pumps <- paste(c("red", "blue", "old", "new", "big", "spare"), "pump")
spaced <- data.frame(job = factor(pumps), named, row.names = NULL)
as_text <- apply(orders[1:2, ], 1, function(order) paste0("[", paste(LETTERS[order], collapse = " "), "]"))
stopifnot(
  identical(bv_evaluate(spaced, pumps[orders[1, ]])$makespan, expected[1]),
  identical(bv_evaluate(spaced, spaced$job[orders[1, ]])$makespan, expected[1]),
  identical(bv_evaluate(spaced, list(spaced$job[orders[1, ]], pumps[orders[2, ]]))$makespan, expected[1:2]),
  identical(bv_evaluate(spaced, matrix(pumps[orders], 30))$makespan, expected),
  identical(bv_evaluate(named, as_text)$makespan, expected[1:2]),
  identical(bv_evaluate(times, factor(orders[1, ], levels = 6:1))$makespan, expected[1])
)
fails_with(bv_evaluate(times, c("1 2 3 4 5 6", " ", "1 2 3 4 5 6")), "line 2")
fails_with(bv_landscape("ta011", temprature = 3), "did you mean --temperature")

r <- bv_landscape("ta011", runs = 70, temperature = c(3, 5.5), polish = FALSE, reference_effort = 0)
stopifnot(
  identical(r$summary$temperature, c(3, 5.5)), identical(r$summary$polish, c(FALSE, FALSE)),
  bv_evaluate("ta011", r$optima)$makespan == r$optima$value,
  "fig3.png" %in% names(bv_figures(r)), any(grepl("valley", capture.output(r))),
  length(list.files(all.files = TRUE, no.. = TRUE)) == 0
)
first <- r$optima[r$optima$case_id == r$summary$case_id[1], c("permutation", "value")]
stopifnot(all.equal(bv_analyze("ta011", first, reference_effort = 0)$summary$r_meand, r$summary$r_meand[1]))

solved <- bv_solve(rbind(c(3, 6), c(5, 2), c(1, 2), c(6, 6), c(7, 5)), time = as.difftime(1, units = "secs"), out = "kept 1")
stopifnot(
  solved$summary$best == 24, solved$summary$proven, is.na(solved$summary$best_known),
  identical(bv_open("kept 1")$summary, solved$summary), bv_run("kept 1/study.toml")$summary$best == 24
)
small <- "uniform-6x3-s1"
stopifnot(
  nrow(bv_walk(small, steps = 20)$correlogram) == 21, bv_census(small)$summary$orders == 720,
  nrow(bv_network(small, runs = 3, patience = 3)$nodes) > 0, nrow(bv_relink(small, runs = 6, iterations = 30)$pairs) == 6,
  grepl("removals has no effect", tryCatch(bv_solve(small, algorithm = "neh", removals = 3), warning = conditionMessage))
)
