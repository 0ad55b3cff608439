# The input of the CSV benchmark: the signal of the TBIN one, in about 100 MB of text.
format: 1
standard: iso5652
vectors:
  - name: bench-csv
    about: 6 blocks of 8 192 bytes, read with noise, drift and skew.
    container: csv
    excerpt: true
    payload: [{size: 8192, count: 6}]
    layout:
      signal: {noise: 0.005, drift: 0.01, skew: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2]}
