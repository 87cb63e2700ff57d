\name{bv_evaluate}
\alias{bv_evaluate}
\alias{bv_distances}
\title{Evaluate and Compare Orders}
\description{The values of orders of the jobs, and the distances between them.}
\usage{
bv_evaluate(instance, orders = NULL, ...)
bv_distances(orders, distance = NULL, to = NULL, ...)
}
\arguments{
  \item{instance}{A name or a path, a matrix with a row for each job, or a data frame.}
  \item{orders, to}{A path, one order, a matrix with an order in each row, a list of orders, or a data frame with the
    column \code{permutation}. Jobs count from 1 or from 0.}
  \item{distance}{The name of a distance, such as \code{"adjacency"}.}
  \item{...}{Further flags of the command, which \code{\link{bv_options}} lists.}
}
\value{
  \code{bv_evaluate} returns a data frame with a row for each order, in the order given. If the times are not whole,
  its values are \code{scale} times as large. \code{bv_distances} returns a matrix with a row for each of \code{orders}
  and a column for each of \code{to}, which by default are the same.
}
\examples{
if (nzchar(Sys.which("bigvalley"))) {
  orders <- t(replicate(5, sample(20)))
  bv_evaluate("ta011", orders)$makespan
  bv_distances(orders, "precedence")
}
}
