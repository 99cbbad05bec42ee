above-lowest: {}
