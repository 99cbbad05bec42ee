study: recordings
data: {path: recordings}
folds: 2
pipelines:
  knn: {}
  few: {classifier: naive-bayes, features: [power, harmonics]}
