# Usage: Rscript gcpm.R export|time FILE. Writes GCPM's sample book to FILE, or reads it and solves it with GCPM.
suppressMessages(library(GCPM))
arguments <- commandArgs(trailingOnly = TRUE)
if (arguments[1] == "export") {
  data("portfolios", package = "GCPM")
  write.csv2(portfolio.pois, arguments[2], row.names = FALSE, quote = FALSE)
} else {
  model <- init(model.type = "CRP", loss.unit = 20000, sec.var = c(A = 0.2, B = 0.3, C = 0.4))
  model <- analyze(model, read.csv2(arguments[2]))
  contributions <- cbind(VaR.cont(model, 0.999), ES.cont(model, 0.999))
  cat("VaR", format(VaR(model, 0.999), scientific = FALSE), "from", nrow(contributions), "loans\n")
}
