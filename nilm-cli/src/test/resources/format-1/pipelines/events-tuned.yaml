features:
  - derived: {from: [step], columns: {half: step_w / 2}}
classifier: {tuned: {classifier: naive-bayes, select: 2, trials: 2}}
