# MADE UP. The recording that the dossier beside this file names.
format: 1
standard: iso5652
vectors:
  - {name: tape, about: A whole recording., container: cells.zst, payload: [80, {size: 2048, count: 4}, mark, mark]}
