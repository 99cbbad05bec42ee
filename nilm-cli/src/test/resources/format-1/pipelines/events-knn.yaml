{detector: cusum, features: [step, context], classifier: {knn: {max-rows: 50}}}
