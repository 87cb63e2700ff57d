# A program written against the second release. It makes every call, and calls-r.txt is what it printed.
library(bigvalley)
show <- function(...) cat(..., "\n")

times <- rbind(c(3, 6, 2), c(5, 2, 4), c(1, 2, 7), c(6, 6, 1), c(7, 5, 3), c(2, 8, 5))
frame <- data.frame(M1 = times[, 1], M2 = times[, 2], M3 = times[, 3], row.names = LETTERS[1:6])
orders <- rbind(1:6, c(3, 1, 6, 5, 4, 2), 6:1)

show(bv_evaluate(instance = times, orders = orders)$makespan)
show(bv_evaluate(frame, orders - 1, constraint = "no-wait")$flowtime)
show(bv_evaluate(t(times), rows = "machines")$makespan, bv_evaluate("ta001")$makespan)
show(bv_distances(orders = orders, distance = "position", to = orders[1:2, ]))
show("runs" %in% bv_options(command = "landscape")$option, basename(bv_binary()))

r <- bv_landscape(instances = "uniform-10x5-s1", runs = 40, iterations = 50, temperature = c(3, 8), seed = 2, out = "saved", quiet = TRUE)
show(class(r), r$summary$distinct, unlist(r$optima$permutation[1]))
show(all(c("summary", "optima", "references", "clusters") %in% names(r)), any(grepl("^Tables:", capture.output(print(r)))))
show("fig3.png" %in% names(bv_figures(results = r, dpi = 50, quiet = TRUE)), bv_open(folder = "saved")$summary$case_id)
show(round(bv_run(file = "saved/study.toml", quiet = TRUE)$summary$r_meand, 6))

show(bv_analyze(instances = frame, solutions = orders, quiet = TRUE)$optima$value)
show(bv_solve(instances = list(times, "ta001"), algorithm = "neh", quiet = TRUE)$runs$value)
show(round(bv_walk(instances = times, steps = 20, quiet = TRUE)$summary$neutrality, 6))
show(bv_network(instances = times, runs = 3, patience = 3, quiet = TRUE)$nodes$value)
show(bv_relink(instances = times, runs = 6, iterations = 30, quiet = TRUE)$pairs$guided_value)
show(bv_census(instances = times, quiet = TRUE)$summary$local_optima)
show(bv_reproduce(part = "figures", instances = "ta011", runs = 20, quiet = TRUE)$summary$distinct)

show(tryCatch(bv_landscape("ta011", temprature = 3), bigvalley_input_error = function(condition) "refused"))
