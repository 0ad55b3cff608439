# What a dropout leaves of a record, and the condition that follows. A block of 40 bytes has 245 rows.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [80, 40, mark, 30, mark]}
vectors:
  - name: loss-block-start
    about: The second block has lost all but its last 100 rows.
    edits: [{edit: drop, block: 2, rows: 145}]
    fails: [iso5652:13.1:error-tracks]
    condition: damaged
  - name: loss-block-middle
    about: It keeps ten rows at either end.
    edits: [{edit: drop, block: 2, row: 11, rows: 225}]
    fails: [iso5652:13.1:error-tracks]
    condition: damaged
  - name: loss-block-two-tracks-left
    about: It keeps two tracks.
    edits: [{edit: drop, block: 2, tracks: [1, 2, 3, 4, 5, 6, 7], rows: rest}]
    fails: [iso5652:13.1:error-tracks]
    condition: damaged
  - name: loss-block-in-capture
    about: A capture shows only the postamble of the second block.
    container: tbin
    edits: [{edit: drop, block: 2, rows: 165}]
    fails: [iso5652:13.1:error-tracks]
    condition: damaged
  - name: loss-mark-to-noise
    about: Noise has taken the place of a tape mark.
    edits: [{edit: scramble, mark: 1, rows: rest}]
    fails: [iso5652:13.1:error-tracks]
    condition: damaged
  - name: loss-mark-parted
    about: A dropout of 0.4 mm parts a tape mark, which stays one.
    edits: [{edit: drop, mark: 1, row: 90, rows: 142}]
    plain: stops
    condition: corrected
    tier: may-refuse
  - name: loss-edge-beside-long-gap
    about: A block has lost half its postamble, and the gap after it has room for another.
    edits: [{edit: drop, row: -40, rows: rest}, {edit: gap, mm: 16}]
    warns: [image:data:suspect]
    tier: recommended
  - name: loss-blocks-past-end
    about: A block follows two tape marks, which need not be the end.
    payload: [80, mark, mark, 40]
    condition: sound
    quick: true
  - name: loss-empty-file
    about: A trailer label follows two tape marks.
    payload: [40, mark, mark, {size: 80, text: EOF1}]
    condition: sound
  - name: loss-lead-in-only
    about: A tape has a lead-in and nothing else.
    excerpt: false
    payload: []
    data: lost
    condition: unreadable
  - name: loss-blank
    about: A tape is blank.
    excerpt: false
    payload: []
    layout: {lead-in: false}
    data: lost
    condition: unreadable
  - name: loss-only-noise
    about: A tape has nothing but noise.
    excerpt: false
    payload: []
    layout: {lead-in: false}
    edits: [{edit: noise, burst: start, rows: 3000}]
    data: lost
    condition: unreadable
  - name: loss-short-mark-beside-long-gap
    about: A tape mark is legal but shorter than another, and the gap after it has room for a block.
    payload: [80, mark, 40, mark]
    edits: [{edit: drop, mark: 1, row: -40, rows: rest}, {edit: gap, mark: 1, mm: 16}]
    warns: [image:data:suspect]
    tier: required
