# About 100 MB of ISO 5652 cells: a whole tape of 7 400 blocks of the largest size.
format: 1
standard: iso5652
vectors:
  - name: bench-cells
    about: A conforming tape that holds 60 MB of data.
    container: cells
    excerpt: false
    payload: [{size: 8192, count: 7400}, mark, mark]
