# Names the appliance in labelled recordings of waveforms or of power; see docs/recordings.md.
# For other recordings: nilm run configs/recordings.yaml --set data.path=FOLDER --out runs/NAME
study: recordings
data: {path: ../../shared/data/waveforms-appliances}
seeds: [1, 2, 3]
pipelines:
  random-forest: {}
  gradient-boosting: {}
  svm: {}
  knn: {}
  naive-bayes: {}
