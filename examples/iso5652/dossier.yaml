# MADE UP. There is no such product, and nothing was measured. In this folder:
#
#     magcheck generate recordings.yaml -o recordings
#     magcheck certify dossier.yaml
format: 1
product: {name: Imaginary reel of 9-track tape (made up), maker: Nobody}
standard: iso5652
claim: medium
evidence:
  - measurements.csv
  - recordings/iso5652/tape.cells.zst
