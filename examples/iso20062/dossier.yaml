# MADE UP. There is no such product, and nothing was measured. In this folder:
#
#     magcheck generate recordings.yaml -o recordings
#     magcheck certify dossier.yaml
format: 1
product: {name: Imaginary VXA-1 cartridge (made up), maker: Nobody}
standard: iso20062
claim: {kind: medium, type: A, compression: no, slider: yes}
evidence:
  - measurements.csv
  - recordings/iso20062/tape.cells.zst
