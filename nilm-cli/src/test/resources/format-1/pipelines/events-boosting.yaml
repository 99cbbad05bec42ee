{detector: glr, features: [step, transient], classifier: {gradient-boosting: {rounds: 5}}}
