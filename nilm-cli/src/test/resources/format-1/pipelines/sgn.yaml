sgn: {epochs: 1, window: 2min}
