\name{bv_landscape}
\alias{bv_landscape}
\alias{bv_analyze}
\alias{bv_solve}
\alias{bv_walk}
\alias{bv_network}
\alias{bv_relink}
\alias{bv_census}
\alias{bv_run}
\alias{bv_reproduce}
\alias{bv_open}
\alias{bv_figures}
\alias{print.bigvalley_results}
\title{Run an Experiment and Read Its Tables}
\description{
  Each function runs the \code{bigvalley} command of its name. \code{bv_open} reads a result folder, and
  \code{bv_figures} draws its figures.
}
\usage{
bv_landscape(instances, ...)
bv_analyze(instances, solutions, ...)
bv_solve(instances, ...)
bv_walk(instances, ...)
bv_network(instances, ...)
bv_relink(instances, ...)
bv_census(instances, ...)
bv_run(file, ...)
bv_reproduce(part = NULL, ...)
bv_open(folder)
bv_figures(results, ...)
\method{print}{bigvalley_results}(x, ...)
}
\arguments{
  \item{instances}{Names or paths, a matrix with a row for each job, a data frame, or a list of those.}
  \item{solutions}{A path, a matrix with an order in each row, a list of orders, or a data frame.}
  \item{file}{A study file, or the name of a shipped study.}
  \item{part}{What of the paper to repeat; by default its figures.}
  \item{folder}{A result folder.}
  \item{results, x}{What one of these functions returned.}
  \item{...}{The command's flags, with underscores, which \code{\link{bv_options}} lists. A vector sweeps. Without
    \code{out}, the results lie in the session's temporary folder. For \code{bv_figures}, the flags of \code{report}.}
}
\value{
  A list of data frames, one for each table, which prints as the findings. Jobs count from 1, and
  \code{permutation} is a list column. \code{bv_figures} returns the paths of the files.

  Bad input raises an error of class \code{bigvalley_input_error}, with the program's message.
}
\examples{
if (nzchar(Sys.which("bigvalley"))) {
  r <- bv_landscape("ta011", runs = 100)
  plot(r$optima$meand, r$optima$objfn)
}
}
