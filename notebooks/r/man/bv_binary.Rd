\name{bv_binary}
\alias{bv_binary}
\alias{bv_options}
\title{The Program and Its Options}
\description{
  \code{bv_binary} finds the \code{bigvalley} program: by the option \code{bigvalley.binary}, the environment variable
  \env{BIGVALLEY_BINARY}, or the \env{PATH}. If there is none, its error says how to get one.
}
\usage{
bv_binary()
bv_options(command)
}
\arguments{
  \item{command}{The name of a command, such as \code{"landscape"}.}
}
\value{The program's path; and a data frame of the command's options, with their types, meanings and defaults.}
\examples{
if (nzchar(Sys.which("bigvalley"))) head(bv_options("landscape"))
}
