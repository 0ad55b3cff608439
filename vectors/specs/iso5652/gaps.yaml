# Gaps, tape marks and other recording methods: 5.1, 11.3 and 12.5.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [80, 40, mark, 30]}
vectors:
  - name: gap-least
    about: Gaps of 7.1 mm.
    layout: {gap-mm: 7.1}
    passes: [iso5652:11.3:gap, iso5652:11.3:erased, iso5652:12.5:separation]
  - name: gap-most
    about: A gap of 4.6 m.
    edits: [{edit: gap, mm: 4600}]
    passes: [iso5652:11.3:gap]
  - name: gap-short
    about: A gap of 7.08 mm.
    edits: [{edit: gap, mm: 7.08}]
    fails: [iso5652:11.3:gap]
    tier: recommended
  - name: gap-long
    about: A gap of 4.601 m.
    edits: [{edit: gap, mm: 4601}]
    fails: [iso5652:11.3:gap]
  - name: gap-1-mm
    about: A gap of 1 mm, which is shorter than some dropouts.
    edits: [{edit: gap, mm: 1}]
    fails: [iso5652:11.3:gap]
  - name: gap-none
    about: One block follows another directly.
    warns: [image:data:suspect]
    edits: [{edit: gap, mm: 0}]
    fails: [iso5652:11.3:gap]
  - name: gap-before-mark
    about: The gap before a tape mark is 5 mm.
    edits: [{edit: gap, block: 2, mm: 5}]
    fails: [iso5652:11.3:gap]
  - name: gap-after-mark
    about: The gap after a tape mark is 2 mm.
    edits: [{edit: gap, mark: 1, mm: 2}]
    fails: [iso5652:11.3:gap]
  - name: gap-pulse
    about: One transition in the middle of a gap.
    edits: [{edit: noise, tracks: [5], cells: "1"}]
    fails: [iso5652:11.3:erased]
    tier: recommended
  - name: gap-pulse-all-tracks
    about: One in every track, close to a block.
    edits: [{edit: noise, after-mm: 0.2, cells: "1"}]
    fails: [iso5652:11.3:erased]
  - name: gap-noise-before-block
    about: Noise in two tracks ends just before a block.
    edits: [{edit: noise, after-mm: 7.2, tracks: [1, 2], rows: 100}]
    fails: [iso5652:11.3:erased]
  - name: gap-noise-all-tracks
    about: A millimetre of noise in all tracks.
    edits: [{edit: noise, rows: 356}]
    fails: [iso5652:11.3:erased]
  - name: gap-noise-after-mark
    about: Noise after a tape mark.
    edits: [{edit: noise, mark: 1, tracks: [3, 4, 5], rows: 60}]
    fails: [iso5652:11.3:erased]
  - name: gap-ones-all-tracks
    about: A millimetre of ONEs in all tracks lies in a gap of the usual length. It is no tape mark.
    edits: [{edit: noise, rows: 356, cells: "1"}]
    fails: [iso5652:11.3:erased]
  - name: gap-ones-mark-tracks
    about: Twenty ONEs in the tracks of a tape mark lie there.
    edits: [{edit: noise, tracks: [1, 2, 4, 5, 7, 8], rows: 20, cells: "1"}]
    fails: [iso5652:11.3:erased]
  - name: gap-old-codes
    about: Codes from an earlier recording lie there.
    edits: [{edit: noise, rows: 500, cells: "11001 10110 01011 11101 10010 01111 10101"}]
    fails: [iso5652:11.3:erased]
  - name: noise-at-end
    about: Noise after the last block, where there is no gap.
    plain: stops
    edits: [{edit: noise, block: 3, rows: 20}]
    passes: [iso5652:11.3:erased]
    tier: recommended
  - name: noise-at-end-long
    about: An excerpt ends with 500 rows in all tracks that are no codes. They may be part of a block.
    warns: [image:data:suspect]
    edits: [{edit: noise, block: 3, after-mm: 7.6, rows: 500}]
    data: lost
    passes: [iso5652:5.1:method]
  - name: mark-250
    about: A tape mark of 250 transitions.
    edits: [{edit: ones, mark: 1, rows: 250}]
    passes: [iso5652:12.5:transitions, iso5652:12.5:pattern]
    quick: true
  - name: mark-400
    about: A tape mark of 400 transitions.
    edits: [{edit: ones, mark: 1, rows: 400}]
    passes: [iso5652:12.5:transitions, iso5652:12.5:pattern]
    quick: true
  - name: mark-20
    about: A tape mark of 20 transitions.
    edits: [{edit: ones, mark: 1, rows: 20}]
    fails: [iso5652:12.5:transitions]
  - name: mark-249
    about: A tape mark of 249 transitions.
    edits: [{edit: ones, mark: 1, rows: 249}]
    fails: [iso5652:12.5:transitions]
  - name: mark-401
    about: A tape mark of 401 transitions.
    edits: [{edit: ones, mark: 1, rows: 401}]
    fails: [iso5652:12.5:transitions]
  - name: mark-3000
    about: A tape mark of 3000 transitions.
    edits: [{edit: ones, mark: 1, rows: 3000}]
    fails: [iso5652:12.5:transitions]
  - name: mark-last-short
    about: An excerpt ends with a tape mark of 200.
    payload: [80, mark]
    edits: [{edit: ones, mark: 1, rows: 200}]
    fails: [iso5652:12.5:transitions]
  - name: mark-one-track-short
    about: Track 8 of a tape mark has 240.
    edits: [{edit: drop, mark: 1, tracks: [8], row: 241, rows: rest}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: mark-track-3
    about: Track 3 of a tape mark is recorded.
    edits: [{edit: ones, mark: 1, tracks: [1, 2, 3, 4, 5, 7, 8]}]
    fails: [iso5652:12.5:pattern]
  - name: mark-all-tracks
    about: All its tracks are.
    edits: [{edit: ones, mark: 1, tracks: [1, 2, 3, 4, 5, 6, 7, 8, 9]}]
    fails: [iso5652:12.5:pattern]
  - name: mark-wrong-tracks
    about: Tracks 1, 4 and 7 are erased, not 3, 6 and 9.
    edits: [{edit: ones, mark: 1, tracks: [2, 3, 5, 6, 8, 9]}]
    fails: [iso5652:12.5:pattern]
  - name: mark-no-track-1
    about: Track 1 is erased as well.
    edits: [{edit: drop, mark: 1, tracks: [1], rows: rest}]
    fails: [iso5652:12.5:pattern]
  - name: mark-three-tracks
    about: Only tracks 2, 5 and 8 are recorded.
    edits: [{edit: ones, mark: 1, tracks: [2, 5, 8]}]
    fails: [iso5652:12.5:pattern]
  - name: mark-half-density
    about: Its pattern is 1010.
    edits: [{edit: write, mark: 1, tracks: [1, 2, 4, 5, 7, 8], rows: rest, cells: "10"}]
    fails: [iso5652:12.5:pattern]
  - name: mark-data-pattern
    about: Its pattern is 11001, which is a data code.
    edits: [{edit: write, mark: 1, tracks: [1, 2, 4, 5, 7, 8], rows: rest, cells: "11001"}]
    fails: [iso5652:12.5:pattern]
  - name: mark-extra-pulse
    about: There is one transition in track 6.
    edits: [{edit: flip, mark: 1, tracks: [6], row: 100}]
    fails: [iso5652:12.5:pattern]
  - name: mark-crease
    about: All its tracks drop out for 30 rows.
    edits: [{edit: drop, mark: 1, row: 140, rows: 30}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: mark-missing-pulses
    about: Track 2 misses three pulses.
    edits: [{edit: drop, mark: 1, tracks: [2], row: 100, rows: 3}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: mark-first-wrong
    about: The first thing after the ARA area is a tape mark with track 9 recorded.
    excerpt: false
    payload: [mark, 80]
    edits: [{edit: ones, mark: 1, tracks: [1, 2, 4, 5, 7, 8, 9]}]
    fails: [iso5652:12.5:pattern]
  - name: mark-touches-block-before
    about: A tape mark follows a block directly.
    edits: [{edit: gap, block: 2, mm: 0}]
    fails: [iso5652:12.5:separation]
  - name: mark-touches-block-after
    about: A block follows a tape mark directly.
    edits: [{edit: gap, mark: 1, mm: 0}]
    fails: [iso5652:12.5:separation]
  - name: mark-nearly-touches-mark
    about: Two tape marks are 0.08 mm apart.
    payload: [80, mark, mark]
    edits: [{edit: gap, mark: 1, mm: 0.08}]
    fails: [iso5652:12.5:separation]
  - name: foreign-phase-encoding
    about: The tape is phase encoded at 1600 cpi.
    payload: []
    excerpt: false
    layout: {lead-in: false}
    edits: [{edit: foreign, burst: start, method: pe}]
    fails: [iso5652:5.1:method]
  - name: foreign-nrz1
    about: The tape is NRZ1 at 800 cpi.
    payload: []
    edits: [{edit: foreign, burst: start, method: nrz1}]
    fails: [iso5652:5.1:method]
  - name: foreign-one-block
    about: An excerpt holds one short block of NRZ1.
    payload: []
    edits: [{edit: foreign, burst: start, method: nrz1, count: 1}]
    fails: [iso5652:5.1:method]
  - name: foreign-with-id-burst
    about: A phase encoded tape has its own ID burst, in track 4.
    payload: []
    excerpt: false
    layout: {ara-level-end-mm: 73, ara-id-mm: 0}
    edits:
      - {edit: drop, burst: id, rows: rest}
      - {edit: write, burst: id, tracks: [4], rows: rest, cells: "100000"}
      - {edit: gap, burst: id, mm: 80}
      - {edit: foreign, burst: id}
    fails: [iso5652:5.1:method]
  - name: foreign-after-blocks
    about: Phase encoding starts after the second block.
    payload: [80, 40]
    edits: [{edit: foreign, block: 2}]
    fails: [iso5652:5.1:method]
  - name: foreign-between-blocks
    about: Three phase encoded blocks lie between two of ours.
    edits: [{edit: foreign, block: 1}]
    fails: [iso5652:5.1:method]
  - name: foreign-after-end
    about: An older recording is left after two tape marks.
    warns: [image:data:suspect]
    payload: [80, mark, mark]
    edits: [{edit: foreign, mark: 2}]
    passes: [iso5652:5.1:method]
    tier: recommended
