{detector: matched-filter, features: [step, steady-state], classifier: {svm: {max-rows: 50}}}
