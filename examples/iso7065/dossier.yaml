# MADE UP. There is no such product, and nothing was measured. In this folder:
#
#     magcheck generate recordings.yaml -o recordings
#     magcheck certify dossier.yaml
format: 1
product: {name: Imaginary 8-inch disk (made up), maker: Nobody}
standard: iso7065
claim: {kind: medium, sector-size: 1024}
evidence:
  - measurements.csv
  - recordings/iso7065/disk.scp.zst
