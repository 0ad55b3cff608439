# About 100 MB of cells, nearly all of it data tracks, which cost more to check than gap tracks.
format: 1
standard: iso20062
vectors:
  - name: bench-cells
    about: Random blocks of several lengths, in 640 segments.
    container: cells
    excerpt: true
    payload:
      - {size: 32768, count: 800}
      - {size: 512, count: 16000}
      - {size: 10240, count: 700}
      - mark
