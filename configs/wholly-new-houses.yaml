# Trains in six measured houses, and tests in three that neither the model nor its training has seen.
#   ./nilm run configs/wholly-new-houses.yaml --set data.path=FOLDER
name: wholly-new-houses
data:
  path: ../../shared/benchmark/new-houses
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
    - "J. Z. Kolter and M. J. Johnson. REDD: a public data set for energy disaggregation research. SustKDD, 2011."
    - "S. Makonin, B. Ellert, I. V. Bajic and F. Popowich. Electricity, water, and natural gas consumption of a residential house in Canada from 2012 to 2014. Scientific Data 3, 2016."
    - "M. Pullinger et al. The IDEAL household energy dataset, electricity, gas, contextual sensor data and survey data for 255 UK homes. Scientific Data 8, 2021."
targets: [kettle, dishwasher, washer, microwave, fridge]
tasks:
  wholly-new:
    train:
      - {house: REFIT 2, file: refit2.csv.gz, lacks: [fridge]}
      - {house: REFIT 20, file: refit20.csv.gz, lacks: [fridge]}
      - {house: UK-DALE 2, file: ukdale2.csv.gz, lacks: [fridge]}
      - {house: REDD 2, file: redd2.csv.gz, lacks: [kettle, washer]}
      - {house: REDD 3, file: redd3.csv.gz, lacks: [kettle, washer]}
      - {house: REDD 5, file: redd5.csv.gz, lacks: [kettle, washer]}
    test:
      - {house: AMPds, file: ampds.csv.gz, lacks: [kettle, washer, microwave]}
      - {house: IDEAL 175, file: ideal175.csv.gz, lacks: [kettle, dishwasher, microwave, fridge]}
      - {house: REFIT days, file: refit-days/house1.csv.gz, lacks: [kettle, microwave, fridge]}
      - {house: REFIT days, file: refit-days/house3.csv.gz, lacks: [fridge]}
      - {house: REFIT days, file: refit-days/house4.csv.gz, lacks: [dishwasher, fridge]}
      - {house: REFIT days, file: refit-days/house5.csv.gz, lacks: [fridge]}
      - {house: REFIT days, file: refit-days/house6.csv.gz, lacks: [fridge]}
      - {house: REFIT days, file: refit-days/house7.csv.gz, lacks: [microwave, fridge]}
      - {house: REFIT days, file: refit-days/house8.csv.gz, lacks: [dishwasher, fridge]}
      - {house: REFIT days, file: refit-days/house9.csv.gz, lacks: [fridge]}
      - {house: REFIT days, file: refit-days/house10.csv.gz, lacks: [kettle, fridge]}
    pooled: [REFIT days]
pipelines:
  general: {}
  ensemble: {}
