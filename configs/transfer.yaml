# How many labelled days does a new house need? Trains in two REFIT houses, tunes on the first days of one week of
# UK-DALE 2, and tests a month later, beside training from scratch on the same days.
#   ./nilm run configs/transfer.yaml --set data.path=FOLDER
name: transfer
data:
  path: ../../shared/benchmark
  cite:
    - "D. Murray, L. Stankovic and V. Stankovic. An electrical load measurements dataset of United Kingdom households from a two-year longitudinal study. Scientific Data 4, 2017."
    - "J. Kelly and W. Knottenbelt. The UK-DALE dataset, domestic appliance-level electricity demand and whole-house demand from five UK homes. Scientific Data 2, 2015."
tasks:
  uk-unseen:
    train:
      - {house: REFIT 2, file: uk-unseen/train-refit2.csv.gz}
      - {house: REFIT 20, file: uk-unseen/train-refit20.csv.gz}
    tune: [{house: UK-DALE 2, file: uk-unseen/tune-ukdale2.csv.gz}]
    test: [{house: UK-DALE 2, file: uk-unseen/test-truth.csv.gz}]
    labelled-days: [0, 1, 3, 7]
pipelines:
  boosted-trees: {}
  tcn: {}
