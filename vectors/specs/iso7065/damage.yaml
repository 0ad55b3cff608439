# Damage, which fails only a rule that reports a lost sector, and faults that recur, which fail.
format: 1
standard: iso7065
defaults: {container: hfe.zst, excerpt: true, layout: {cylinders: [1], sides: [0]}}
vectors:
  - name: dropout-in-identifier-zeros
    about: Three zeros of one identifier mark are silent.
    edits: [{edit: noise, sector: 7, of: identifier, at: -12, count: 3, silent: true}]
    condition: corrected
    tier: recommended
  - name: dropout-in-every-identifier-mark
    about: The same three zeros are silent in every sector.
    edits: [{edit: noise, of: identifier, at: -12, count: 3, silent: true}]
    fails: [iso7065:6.2.1:mark]
  - name: dropout-in-a-starred-byte
    about: The last (A1)* of one data mark is silent, and the block is still found.
    edits: [{edit: noise, sector: 7, at: -2, silent: true}]
    condition: corrected
    tier: may-refuse
  - name: stray-in-every-data-mark
    about: The sixth zero of every data mark lacks its first clock.
    edits: [{edit: flip, at: -11, window: 0}]
    fails: [iso7065:6.4.1:mark]
  - name: noise-in-index-gap
    about: Noise lies between the index mark and the first sector.
    container: scp.zst
    edits: [{edit: noise, of: index, at: 10, count: 20}]
    condition: corrected
    tier: recommended
  - name: dropout-over-index-mark
    about: A dropout takes the index mark.
    edits: [{edit: noise, of: index, at: -8, count: 12, silent: true}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: dropout-in-track-gap
    about: Ten bytes of the track gap are silent.
    edits: [{edit: noise, sector: 26, at: 400, count: 10, silent: true}]
    condition: corrected
    tier: recommended
  - name: dropout-over-identifier
    about: A dropout takes one identifier, which costs its sector and nothing else.
    edits: [{edit: noise, sector: 7, of: identifier, at: -10, count: 20, silent: true}]
    fails: [iso7065:4.8:sectors]
    condition: damaged
  - name: stumble-in-the-only-turn
    about: The reading drive is 6 % slow from the end of one block to the start of the next.
    container: scp.zst
    edits: [{edit: cells, sector: 9, at: 200, count: 200, percent: 6}]
    warns: [iso7065:4.4.2:long-term]
    tier: recommended
  - name: stumble-within-a-block
    about: The reading drive is 10 % slow for 20 bytes.
    container: scp.zst
    edits:
      - {edit: data, sector: 9, fill: 0}
      - {edit: cells, sector: 9, at: 60, count: 20, percent: 10}
    warns: [iso7065:4.4.3:short-term]
    tier: recommended
  - name: stumble-on-every-track
    about: The same change of speed comes at one place of four tracks, so it is the disk's.
    container: scp.zst
    layout: {cylinders: [1, 2], sides: [0, 1]}
    edits: [{edit: cells, sector: 9, at: 200, count: 200, percent: 6}]
    fails: [iso7065:4.4.2:long-term]
  - name: slow-block-in-the-only-turn
    about: One block is 4 % slow from end to end, as no stumble would make it.
    container: scp.zst
    edits: [{edit: cells, sector: 9, percent: 4}]
    fails: [iso7065:4.4.2:long-term]
