# Checks diary scores on measured houses: over the days of each diary, pipelines are ranked by it and by the plug meters.
#   ./nilm run configs/diaries.yaml --set data.path=FOLDER
name: diaries
data:
  path: ../../shared/benchmark
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
    - "M. Pullinger et al. The IDEAL household energy dataset, electricity, gas, contextual sensor data and survey data for 255 UK homes. Scientific Data 8, 2021."
targets: [dishwasher, washer]
tasks:
  from-refit-2:
    train: [{house: REFIT 2, file: uk-unseen/train-refit2.csv.gz}]
    test:
      - {house: REFIT 20, file: new-houses/refit20.csv.gz, to: 2014-07-15}
      - {house: UK-DALE 2, file: new-houses/ukdale2.csv.gz, to: 2013-07-15}
      - {house: IDEAL 175, file: new-houses/ideal175.csv.gz, to: 2018-01-15, lacks: [dishwasher]}
    diaries:
      REFIT 20: diaries/refit20/diary.csv
      UK-DALE 2: diaries/ukdale2/diary.csv
      IDEAL 175: diaries/ideal175/diary.csv
  from-refit-20:
    train: [{house: REFIT 20, file: uk-unseen/train-refit20.csv.gz}]
    test: [{house: REFIT 2, file: new-houses/refit2.csv.gz, to: 2014-07-15}]
    diaries: {REFIT 2: diaries/refit2/diary.csv}
pipelines:
  general: {}
  co: {}
  fhmm: {}
  hart: {}
  event-clusters: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {epochs: 5}
