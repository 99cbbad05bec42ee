# Four tasks on measured houses of REFIT, UK-DALE and REDD. docs/results.md describes the files.
#   ./nilm run configs/real-houses.yaml --set data.path=FOLDER
name: real-houses
data:
  path: ../../shared/benchmark
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
    - "J. Z. Kolter and M. J. Johnson. REDD: a public data set for energy disaggregation research. SustKDD, 2011."
seeds: [1]
tasks:
  refit-seen:
    train: [{house: REFIT 2, file: refit-seen/train-refit2.csv.gz}]
    test: [{house: REFIT 2, file: refit-seen/test-truth.csv.gz}]
  uk-unseen:
    access: none
    train:
      - {house: REFIT 2, file: uk-unseen/train-refit2.csv.gz}
      - {house: REFIT 20, file: uk-unseen/train-refit20.csv.gz}
    test: [{house: UK-DALE 2, file: uk-unseen/test-truth.csv.gz}]
  redd-seen:
    train: [{house: REDD 3, file: redd-seen/train-redd3.csv.gz}]
    test: [{house: REDD 3, file: redd-seen/test-truth.csv.gz}]
  redd-circuits:
    train: [{house: REDD 2, file: redd-circuits/train-redd2.csv.gz}]
    test: [{house: REDD 2, file: redd-circuits/test-truth.csv.gz}]
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  event-clusters: {}
  event-forest: {}
  boosted-trees: {}
  tcn: {}
  lstm: {}
  fine-tuned: {}
  ensemble: {}
