# The flag only repeats the PD, so nothing is in doubt.
portfolio: {file: loans.csv}
model: {name: gaussian, rho: 0.2}
measures: [el]
