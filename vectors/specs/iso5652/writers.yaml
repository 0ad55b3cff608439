# A fault in every block, for each stage of the encoder, and the same cells as damage in one.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [{size: 80, count: 10}, mark, mark]}
vectors:
  - {name: every-pad, about: Every block has a wrong pad., edits: [{edit: pad, block: all}], fails: [iso5652:8.2:padding]}
  - {name: every-parity, about: The first byte of every block has even parity., edits: [{edit: parity, block: all}], fails: [iso5652:7.2:parity]}
  - name: every-auxiliary-crc
    about: Every auxiliary CRC has even parity.
    edits: [{edit: auxiliary-crc, block: all, even: true}]
    fails: [iso5652:8.4.2:auxiliary-crc]
  - {name: every-crc, about: Every CRC is wrong., edits: [{edit: crc, block: all}], fails: [iso5652:8.4.3:crc]}
  - name: every-residual-even
    about: Every residual character has even parity.
    edits: [{edit: residual, block: all, even: true}]
    fails: [iso5652:8.4.4:residual]
  - name: every-ecc-even
    about: The ECC character of every CRC group has even parity.
    edits: [{edit: ecc, block: all, group: crc, even: true}]
    fails: [iso5652:8.4.1:ecc]
  - name: every-code-rare-value
    about: The writer records 1001 as 01100, in blocks so short that few groups have it.
    payload: [{size: 18, count: 12}]
    edits: [{edit: miscode, block: all, value: 9, cells: "01100"}]
    fails: [iso5652:9:code]
  - name: every-code-exchanged
    about: The writer records 0101 and 0110 with each other's codes.
    edits:
      - {edit: exchange-codes, block: all, value: 5, with: 6}
    fails: [iso5652:9:code]
  - name: every-cell-one-track
    about: One cell of track 7 is wrong in every CRC group.
    edits: [{edit: flip, block: all, tracks: [7], group: crc, row: 3}]
    fails: [iso5652:9:code]
  - name: every-term-1-one-track
    about: Every TERM 1 is 11111 in track 2.
    edits: [{edit: write, block: all, tracks: [2], rows: 5, cells: "1"}]
    fails: [iso5652:10.1:term-1]
  - name: every-sync-like-mark-1
    about: The last SYNC of every preamble is 00111 in track 2.
    edits: [{edit: drop, block: all, tracks: [2], row: 76, rows: 2}]
    fails: [iso5652:10.3:sync]
  - name: every-mark-2-three-tracks
    about: Every MARK 2 is 00111 in three tracks.
    edits: [{edit: write, block: all, tracks: [1, 2, 3], row: -85, rows: 5, cells: "00111"}]
    fails: [iso5652:10.5:mark-2]
  - name: every-end-mark-one-track
    about: Every END MARK is 11011 in track 9.
    edits: [{edit: drop, block: all, tracks: [9], row: -108}]
    fails: [iso5652:10.6:end-mark]
  - name: every-resync-one-track
    about: Every RESYNC burst has a SYNC of 10101 in track 5.
    payload: [{size: 1200, count: 3}]
    edits: [{edit: write, block: all, tracks: [5], group: 158, row: 16, rows: 5, cells: "10101"}]
    fails: [iso5652:11.2.3:resync]
  - name: every-x-one-track
    about: X is wrong in track 3 of every block.
    edits: [{edit: flip, block: all, tracks: [3], row: -1}]
    fails: [iso5652:10.1:erase-state]
  - name: every-gap-pulse
    about: A transition follows every block closely, in track 1.
    edits: [{edit: noise, block: all, after-mm: 0.01, tracks: [1], cells: "1"}]
    fails: [iso5652:11.3:erased]
  - name: every-mark-zeros
    about: Both tape marks have the same ten ZEROs in two tracks.
    edits: [{edit: drop, mark: all, tracks: [1, 2], row: 100, rows: 10}]
    fails: [iso5652:12.5:pattern]
  - name: every-mark-odd
    about: Tape marks of 321 transitions leave six tracks of the next gap reversed.
    edits: [{edit: ones, mark: all, rows: 321}]
    fails: [iso5652:11.3:polarity]
    tier: recommended
  - name: every-mark-even
    about: Tape marks of 322 transitions leave every gap with the erase polarity.
    edits: [{edit: ones, mark: all, rows: 322}]
    passes: [iso5652:11.3:polarity]
  - name: x-after-odd-mark
    about: The X of the block after such a mark restores the erase polarity, as 10.1 asks.
    payload: [80, mark, 80]
    edits: [{edit: ones, mark: 1, rows: 321}, {edit: flip, block: 2, tracks: [1, 2, 4, 5, 7, 8], row: -1}]
    fails: [iso5652:11.3:polarity]
  - name: once-term-1-four-tracks
    about: One TERM 1 is 11111 in four tracks, which no damage explains.
    edits: [{edit: write, block: 4, tracks: [6, 7, 8, 9], rows: 5, cells: "1"}]
    fails: [iso5652:10.1:term-1]
  - name: once-crease-in-preamble
    about: All tracks drop out for twelve rows of one preamble.
    edits: [{edit: drop, block: 4, row: 30, rows: 12}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-noise-in-postamble
    about: All tracks hold noise for twelve rows of one postamble.
    edits: [{edit: scramble, block: 4, row: -50, rows: 12}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-gap-pulse
    about: One gap of eleven has a transition.
    edits: [{edit: noise, block: 4, tracks: [5], cells: "1"}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-mark-lacks-track
    about: A dropout takes track 1 from one tape mark of two.
    edits: [{edit: drop, mark: 1, tracks: [1], rows: rest}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: signal-resync-early-weak-tracks
    about: A RESYNC burst comes after 60 data groups, between the dropouts of two tracks, which 5.6.3 then allows.
    container: tbin
    payload: [800]
    edits: [{edit: insert, at: half-group, index: 121, cells: "11100 11111 11111 00111"}]
    layout: {signal: {fades: [{track: 1, row: 300, rows: 60}, {track: 5, row: 1000, rows: 60}]}}
    fails: [iso5652:11.2.4:resync-interval]
  - name: once-noise-in-mark
    about: Four tracks of a tape mark hold noise for 50 rows.
    edits: [{edit: scramble, mark: 1, tracks: [4, 5, 6, 7], row: 35, rows: 50}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: level-regular-zeros
    about: The ARA level burst has a ZERO in every 48th row of all tracks.
    excerpt: false
    payload: [80]
    edits: [{edit: drop, burst: ara-level, row: 5, every: 48}]
    fails: [iso5652:12.3.1:pattern]
  - name: two-faults-in-one-track
    about: Track 2 of every preamble has a wrong TERM 1, and a last SYNC like a MARK 1.
    edits:
      - {edit: write, block: all, tracks: [2], rows: 5, cells: "1"}
      - {edit: drop, block: all, tracks: [2], row: 76, rows: 2}
    fails: [iso5652:10.1:term-1]
  - name: two-faults-at-start
    about: An excerpt starts with a block whose SYNCs are wrong, as is its first byte's parity.
    edits: [{edit: replace, at: preamble-sync, count: 14, cells: "11011"}, {edit: parity}]
    fails: [iso5652:7.2:parity, iso5652:10.3:sync]
  - name: once-half-a-preamble
    about: A dropout takes the first eight sub-groups of one of two blocks.
    payload: [80, 80]
    edits: [{edit: drop, block: 2, rows: 40}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: every-half-a-preamble
    about: Every block lacks its first eight sub-groups.
    edits: [{edit: drop, block: all, rows: 40}]
    fails: [iso5652:11.2.1:preamble]
  - name: once-one-row
    about: Dropouts take the first row of one block, and the last row of another.
    edits: [{edit: drop, block: 2, rows: 1}, {edit: drop, block: 4, row: -1}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: every-x-zero
    about: The X of every block is ZERO.
    edits: [{edit: drop, block: all, row: -1}]
    fails: [iso5652:10.1:erase-state]
  - name: every-end-mark-five-tracks
    about: Every END MARK is 10101 in five tracks, which are also too many for 13.1.
    edits: [{edit: write, block: all, tracks: [1, 3, 5, 7, 9], row: -110, rows: 5, cells: "10101"}]
    fails: [iso5652:10.6:end-mark, iso5652:13.1:error-tracks]
  - name: once-short-mark
    about: A dropout takes half of one tape mark among ten.
    payload: [80, mark, 80, mark, 80, mark, 80, mark, 80, mark, 80, mark, 80, mark, 80, mark, 80, mark, mark]
    edits: [{edit: drop, mark: 3, rows: 160}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-long-dropout-in-level
    about: Two tracks of the ARA level burst drop out for 25 mm.
    excerpt: false
    payload: [80]
    edits: [{edit: drop, burst: ara-level, tracks: [1, 2], row: 30000, rows: 9000}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-noise-in-id-burst
    about: Three erased tracks of the ID burst hold noise for 60 rows.
    excerpt: false
    payload: [80]
    edits: [{edit: scramble, burst: id, tracks: [1, 2, 3], row: 9000, rows: 60}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: signal-noise-as-x
    about: Noise crosses zero just where a differentiated signal dies away, and looks like an X.
    container: tbin
    payload: [80]
    seed: 1
    layout: {signal: {differentiated: true, band-noise: 0.1}}
    warns: [iso5652:10.1:erase-state]
    tier: recommended
  - name: signal-x-now-and-then
    about: In a capture, track 3 has such a transition after four blocks of 24.
    container: vcd
    payload: [{size: 18, fill: count, count: 24}]
    set: {speed-ips: 50}
    edits:
      - {edit: write, block: 9, tracks: [3], row: -1, cells: "1"}
      - {edit: write, block: 14, tracks: [3], row: -1, cells: "1"}
      - {edit: write, block: 19, tracks: [3], row: -1, cells: "1"}
      - {edit: write, block: 24, tracks: [3], row: -1, cells: "1"}
    condition: corrected
    tier: recommended
  - name: signal-x-stuck
    about: The X of track 1 is ONE in every block of a capture.
    container: vcd
    payload: [{size: 18, count: 16}]
    set: {speed-ips: 50}
    edits: [{edit: write, block: all, tracks: [1], row: -1, cells: "1"}]
    fails: [iso5652:10.1:erase-state]
