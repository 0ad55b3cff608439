# MADE UP. The recording that the dossier beside this file names.
format: 1
standard: iso4057
vectors:
  - {name: tape, about: A whole recording., container: cells.zst, payload: [80, {size: 2048, count: 16}, mark, 512, mark, mark]}
