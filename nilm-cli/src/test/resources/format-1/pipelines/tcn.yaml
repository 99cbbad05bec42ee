tcn: {epochs: 2, width: 8, reach: 16min}
