nilmformer: {epochs: 1, window: 16min}
