# Stage 1 must not be read as yes.
portfolio: {file: loans.csv}
model: {name: gaussian, rho: 0.2}
measures: [el]
