{detector: steady-state, features: [step, history], classifier: {mlp: {epochs: 20, width: 8}}}
