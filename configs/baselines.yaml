# A paper's comparison table: the networks and classical methods that reviewers ask for, beside nilm's own.
# It trains on two houses and tests in a third. docs/results.md describes the files.
#   ./nilm run configs/baselines.yaml --set data.path=FOLDER
name: baselines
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
    test: [{house: UK-DALE 2, file: uk-unseen/test-truth.csv.gz}]
pipelines:
  co: {}
  fhmm: {}
  hart: {}
  dae: {}
  seq2seq: {}
  seq2point: {}
  sgn: {}
  nilmformer: {}
  general: {}
  ensemble: {}
