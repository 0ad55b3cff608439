# The input of the SIMH benchmark: about 200 MB, in blocks of the sizes that ISO 5652 allows.
format: 1
standard: iso5652
vectors:
  - name: bench-simh
    container: tap
    payload: [{size: 80, count: 200000}, mark, {size: 2048, count: 40000}, mark,
              {size: 8192, count: 12000}, mark, mark]
