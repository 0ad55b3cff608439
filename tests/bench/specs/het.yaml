# The input of the HET benchmark: about 200 MB of data, nearly all of which compresses.
format: 1
standard: iso5652
vectors:
  - name: bench-het
    container: het
    payload: [{size: 3200, count: 30000, text: A CARD OF A DECK, ebcdic: true}, mark,
              {size: 8192, count: 12000, fill: count}, mark, {size: 2048, count: 2000}, mark, mark]
