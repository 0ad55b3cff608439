# Damage to the lead-in, and the faults of a writer that are most like it: 12.2 to 12.4.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: false, payload: [80, mark, mark]}
vectors:
  - name: level-first-row-parted
    about: A dropout in every track parts one row from the rest of the level burst.
    edits: [{edit: drop, burst: ara-level, row: 2, rows: 300}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: level-first-rows-parted
    about: It parts 30 rows, which start as late as they may.
    layout: {id-end-mm: 35, ara-level-start-mm: 109}
    edits: [{edit: drop, burst: ara-level, row: 31, rows: 2500}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: ara-id-last-row-parted
    about: It parts the last row of the ARA ID burst.
    edits: [{edit: drop, burst: ara-id, row: -301, rows: 300}]
    condition: corrected
    tier: recommended
  - name: ara-id-last-rows-parted
    about: It parts the last 30 rows of one that is as short as it may be.
    layout: {ara-id-mm: 40}
    edits: [{edit: drop, burst: ara-id, row: -2530, rows: 2500}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: g1-long-noise
    about: Track 2 has noise for 3.1 mm of G1.
    edits: [{edit: noise, burst: id, tracks: [2], rows: 1110}]
    fails: [iso5652:12.2:erased]
  - name: g1-old-codes
    about: Codes from an earlier recording lie in two tracks of G1.
    edits: [{edit: noise, burst: id, tracks: [2, 3], rows: 300, cells: "11001 10110 01011 11101"}]
    fails: [iso5652:12.2:erased]
  - name: g1-noise-like-other-gaps
    about: Track 2 has noise in G1 and in the next gap, as a poor erasure leaves.
    edits: [{edit: noise, burst: id, tracks: [2], rows: 300}, {edit: noise, tracks: [2], rows: 300}]
    fails: [iso5652:11.3:erased, iso5652:12.2:erased]
  - name: g2-long-noise
    about: Track 2 has noise for 3.1 mm of G2.
    edits: [{edit: noise, burst: ara-id, tracks: [2], rows: 1110}]
    fails: [iso5652:12.4:erased]
  - name: g2-old-codes
    about: Codes from an earlier recording lie in two tracks of G2.
    edits: [{edit: noise, burst: ara-id, tracks: [2, 3], rows: 300, cells: "11001 10110 01011 11101"}]
    fails: [iso5652:12.4:erased]
  - name: g2-noise-like-other-gaps
    about: Track 2 has noise in G2 and in the next gap, as a poor erasure leaves.
    edits: [{edit: noise, burst: ara-id, tracks: [2], rows: 300}, {edit: noise, tracks: [2], rows: 300}]
    fails: [iso5652:11.3:erased, iso5652:12.4:erased]
  - name: g1-pulse-among-erased-gaps
    about: There is one transition in G1, and eight gaps are erased.
    payload: [{size: 18, count: 9}]
    edits: [{edit: noise, burst: id, tracks: [2], cells: "1"}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: g2-pulse-among-few-gaps
    about: There is one in G2, and seven gaps are erased.
    payload: [{size: 18, count: 8}]
    edits: [{edit: noise, burst: ara-id, tracks: [2], cells: "1"}]
    fails: [iso5652:12.4:erased]
