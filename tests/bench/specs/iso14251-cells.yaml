# About 100 MB of .cells: a whole tape with long and short records.
format: 1
standard: iso14251
vectors:
  - name: bench-cells
    about: A whole conforming tape of 32 KiB, 4 KiB and 80-byte records, for timing.
    container: cells
    payload: [{size: 32768, count: 600}, mark, {size: 4096, count: 1000}, mark,
              {size: 80, count: 600}, mark, mark]
