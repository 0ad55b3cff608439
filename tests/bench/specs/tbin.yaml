# The input of the TBIN benchmark: 200 MB at 6.25 MS/s, with no more wrong than readtape can read.
format: 1
standard: iso5652
vectors:
  - name: bench-tbin
    about: 55 blocks of 8 192 bytes, read with noise, drift and skew.
    container: tbin
    excerpt: true
    payload: [{size: 8192, count: 55}]
    layout:
      signal: {noise: 0.005, drift: 0.01, skew: [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2]}
