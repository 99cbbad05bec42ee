# A dead heating element, injected into three measured dishwashers; see docs/health.md.
#   ./nilm run configs/health-dishwashers.yaml --set data.path=FOLDER
name: health-dishwashers
study: health
data:
  path: ../../shared/data
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
houses:
  - {house: REFIT 2, file: refit-30s/REFIT_House2_*.csv.gz}
  - {house: REFIT 20, file: refit-30s/REFIT_House20_*.csv.gz}
  - {house: UK-DALE 2, file: ukdale-30s/*.csv.gz}
targets: [dishwasher]
learn: 30d
inject: [dead-heater]
