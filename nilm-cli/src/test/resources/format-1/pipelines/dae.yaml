dae: {updates: 200, window: 16min}
