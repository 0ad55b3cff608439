# Damage, what the code corrects, and 13.1. A block of 2400 bytes has three intervals.
format: 1
standard: iso5652
defaults: {container: cells, excerpt: true, payload: [2400, mark]}
vectors:
  - name: flip-one-cell
    about: One cell of track 1 is wrong.
    edits: [{edit: flip, tracks: [1], group: 2}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: flip-last-groups
    about: A cell is wrong in the residual group, and one in the CRC group.
    edits:
      - {edit: flip, tracks: [6], group: residual, row: 8}
      - {edit: flip, tracks: [6], group: crc, row: 2}
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: recode-one-track
    about: Track 9 has valid but wrong codes in one group.
    edits: [{edit: recode, tracks: [9], group: 200, xor: 0xA5}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: recode-parity-track
    about: So has track 4.
    edits: [{edit: recode, tracks: [4], group: 5, xor: 0x12}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: recode-two-tracks
    about: Two tracks have a wrong bit in the same byte. Nothing points to them, and another pair is likelier.
    edits: [{edit: recode, tracks: [2, 7], group: 9, xor: 0x20}]
    warns: [iso5652:13.1:error-tracks]
    tier: may-refuse
  - name: flip-two-tracks
    about: Two tracks miss a pulse in one group and keep valid codes. Their counts of transitions point to them.
    payload: [{size: 80, fill: 0xFF}]
    edits: [{edit: drop, tracks: [2, 7], group: 3, row: 3}]
    passes: [iso5652:13.1:error-tracks]
    tier: may-refuse
  - name: recode-beside-dropout
    about: A dropout in track 3 meets a valid but wrong code in track 8.
    edits:
      - {edit: drop, tracks: [3], group: 9, rows: 5}
      - {edit: recode, tracks: [8], group: 9, xor: 0x01}
    passes: [iso5652:13.1:error-tracks]
    tier: may-refuse
  - name: flips-like-wrong-ecc
    about: Two tracks miss the last pulse of a group, which changes only its ECC character.
    payload: [{size: 20, fill: 0xFF}]
    edits: [{edit: flip, tracks: [1, 2], group: 1, row: 10}]
    passes: [iso5652:13.1:error-tracks, iso5652:8.4.1:ecc]
    tier: may-refuse
  - name: end-mark-like-resync
    about: The codes round an END MARK look like a RESYNC burst, in a block that needs correcting.
    payload: [{size: 1796, fill: count}]
    edits: [{edit: flip, tracks: [9], group: 3}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: dropout-two-tracks
    about: Tracks 2 and 3 drop out together for 40 groups.
    edits: [{edit: drop, tracks: [2, 3], group: 20, row: 3, rows: 400}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: dropout-over-resync
    about: Tracks 1 and 9 drop out across a RESYNC burst.
    edits: [{edit: drop, tracks: [1, 9], group: 150, rows: 200}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: dropout-over-mark-1
    about: Tracks 5 and 6 lose their preamble and MARK 1, with skew.
    layout: {skew: [0, 1, 2, 3, 4, 5, 6, 3, 0]}
    edits: [{edit: drop, tracks: [5, 6], rows: 100}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: silent-track
    about: Track 7 is silent for a whole block.
    edits: [{edit: drop, tracks: [7], rows: rest}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: silent-tracks
    about: Tracks 4 and 8 are.
    edits: [{edit: drop, tracks: [4, 8], rows: rest}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: noisy-tracks
    about: Tracks 1 and 2 hold nothing but noise.
    edits: [{edit: scramble, tracks: [1, 2], rows: rest}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: stuck-track
    about: Track 3 holds nothing but ONEs.
    edits: [{edit: write, tracks: [3], rows: rest, cells: "1"}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: slip-one-track
    about: Track 5 gains a cell, and is out of step until the RESYNC burst.
    edits: [{edit: slip, tracks: [5], group: 30, by: 1}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: slip-two-tracks
    about: Tracks 2 and 6 each lose three cells.
    edits: [{edit: slip, tracks: [2, 6], group: 170, by: -3}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: slip-last-stretch
    about: Track 8 gains twelve cells in the last interval.
    edits: [{edit: slip, tracks: [8], group: 320, by: 12}]
    passes: [iso5652:13.1:error-tracks]
    tier: required
  - name: slips-in-turn
    about: Two other tracks slip in each interval, so step has to be regained at each RESYNC burst.
    edits:
      - {edit: slip, tracks: [1, 2], group: 30, by: 2}
      - {edit: slip, tracks: [3, 4], group: 200, by: -1}
      - {edit: slip, tracks: [5, 6], group: 330, by: 5}
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: two-tracks-a-stretch
    about: Six tracks have errors, two in each interval.
    edits:
      - {edit: drop, tracks: [1, 2], group: 158, rows: 10}
      - {edit: drop, tracks: [3, 4], group: 159, rows: 10}
      - {edit: drop, tracks: [5, 6], group: 317, rows: 10}
    passes: [iso5652:13.1:error-tracks]
    tier: required
    quick: true
  - name: errors-in-ambles
    about: Four tracks have errors in the preamble or postamble, where 13.1 does not count them.
    plain: stops
    edits:
      - {edit: drop, tracks: [1, 2], row: 30, rows: 2}
      - {edit: flip, tracks: [3, 4], row: -30}
    passes: [iso5652:13.1:error-tracks]
    tier: recommended
  - name: three-tracks-mended
    about: Three tracks fail in three groups of one interval. All can be corrected.
    edits:
      - {edit: drop, tracks: [1], group: 1, rows: 5}
      - {edit: drop, tracks: [5], group: 80, rows: 5}
      - {edit: drop, tracks: [9], group: 158, rows: 5}
    fails: [iso5652:13.1:error-tracks]
    tier: required
  - name: three-tracks-recoded
    about: Three tracks have valid but wrong codes in three groups.
    edits:
      - {edit: recode, tracks: [2], group: 160}
      - {edit: recode, tracks: [3], group: 170}
      - {edit: recode, tracks: [4], group: 180}
    fails: [iso5652:13.1:error-tracks]
    tier: required
  - name: third-track-in-end-mark
    about: Two tracks fail in a data group, and a third in the END MARK.
    payload: [80]
    edits:
      - {edit: drop, tracks: [1, 2], group: 3, rows: 10}
      - {edit: flip, tracks: [7], group: 11, row: 13}
    fails: [iso5652:13.1:error-tracks]
    tier: recommended
  - name: three-tracks-together
    about: Three tracks drop out in one group, and the block is lost.
    edits: [{edit: drop, tracks: [4, 5, 6], group: 100, rows: 10}]
    fails: [iso5652:13.1:error-tracks]
    quick: true
  - name: three-tracks-unflagged
    about: Three tracks have valid but wrong codes in one group.
    edits: [{edit: recode, tracks: [1, 4, 9], group: 100, xor: 0x35}]
    fails: [iso5652:13.1:error-tracks]
  - name: two-silent-and-one-more
    about: Two tracks are silent, and a third has a valid but wrong code.
    edits: [{edit: drop, tracks: [1, 2], rows: rest}, {edit: recode, tracks: [6], group: 7}]
    fails: [iso5652:13.1:error-tracks]
  - name: only-auxiliary-crc-shows
    about: Beside two silent tracks, a third has wrong codes. The wrong correction has the right CRC, and only the auxiliary CRC shows it.
    payload: [80, mark]
    edits:
      - {edit: drop, tracks: [1, 2], rows: rest}
      - {edit: recode, tracks: [6], group: 3, xor: 0x80}
      - {edit: recode, tracks: [6], group: 7, xor: 0x55}
    fails: [iso5652:13.1:error-tracks]
    quick: true
  - name: only-crc-shows
    about: The same, but the wrong correction has the right auxiliary CRC.
    payload: [80, mark]
    edits:
      - {edit: drop, tracks: [1, 2], rows: rest}
      - {edit: recode, tracks: [6], group: 3, xor: 0x80}
      - {edit: recode, tracks: [6], group: 7, xor: 0x7C}
    fails: [iso5652:13.1:error-tracks]
    quick: true
  - name: three-silent-tracks
    about: Three tracks are silent for a whole block.
    edits: [{edit: drop, tracks: [3, 6, 9], rows: rest}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease
    about: All tracks drop out for 100 rows.
    edits: [{edit: drop, group: 50, rows: 100}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease-with-slip
    about: All tracks drop out, and come back three rows late.
    edits: [{edit: drop, group: 50, rows: 40}, {edit: slip, group: 52, by: 3}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease-over-resync
    about: All tracks drop out across a RESYNC burst.
    edits: [{edit: drop, group: 155, rows: 100}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease-over-mark-1
    about: All tracks drop out across the first MARK 1.
    payload: [80, 2400, mark]
    edits: [{edit: drop, row: 60, rows: 60}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease-over-end-mark
    about: All tracks drop out across the END MARK.
    edits: [{edit: drop, group: 341, rows: 40}]
    fails: [iso5652:13.1:error-tracks]
  - name: crease-as-long-as-gap
    about: All tracks drop out for 8 mm. It is still one block.
    payload: [8000, mark]
    edits: [{edit: drop, group: 50, rows: 2900}]
    fails: [iso5652:13.1:error-tracks]
  - name: noise-to-the-end
    about: Six tracks hold noise up to the end of the last block of an excerpt.
    payload: [2400]
    edits: [{edit: scramble, tracks: [1, 2, 3, 4, 5, 6], group: 300, rows: rest}]
    fails: [iso5652:13.1:error-tracks]
  - name: slips-to-the-end
    about: Five tracks slip in the last block of an excerpt.
    payload: [2400]
    edits: [{edit: slip, tracks: [1, 3, 5, 7, 9], group: 330, by: -7}]
    fails: [iso5652:13.1:error-tracks]
  - name: burst-of-noise
    about: All tracks hold noise for 200 rows.
    edits: [{edit: scramble, group: 200, rows: 200}]
    fails: [iso5652:13.1:error-tracks]
  - name: silent-track-throughout
    about: Track 2 is silent on the whole tape, which is the fault of no single burst.
    excerpt: false
    payload: [mark, 80, mark]
    edits:
      - {edit: drop, burst: ara-level, tracks: [2], rows: rest}
      - {edit: drop, burst: ara-id, tracks: [2], rows: rest}
      - {edit: drop, block: all, tracks: [2], rows: rest}
      - {edit: drop, mark: all, tracks: [2], rows: rest}
    warns: [iso5652:12.3.1:pattern, iso5652:12.3.2:pattern, iso5652:12.5:pattern]
    tier: recommended
  - name: two-unknown-tracks-in-two-stretches
    about: The same two tracks have wrong but valid codes on both sides of a RESYNC burst.
    payload: [2400]
    edits:
      - {edit: recode, group: 20, tracks: [3], xor: 0x5A}
      - {edit: recode, group: 20, tracks: [7], xor: 0xC3}
      - {edit: recode, group: 200, tracks: [3], xor: 0x77}
      - {edit: recode, group: 200, tracks: [7], xor: 0x9E}
    warns: [iso5652:13.1:error-tracks]
    data: lost
  - name: unknown-pairs-in-two-stretches
    about: Each of two intervals has its own two tracks with wrong but valid codes.
    edits:
      - {edit: recode, group: 20, tracks: [3], xor: 0x5A}
      - {edit: recode, group: 20, tracks: [7], xor: 0xC3}
      - {edit: recode, group: 200, tracks: [1], xor: 0x77}
      - {edit: recode, group: 200, tracks: [9], xor: 0x9E}
    warns: [iso5652:13.1:error-tracks]
    data: lost
  - name: unknown-pairs-in-three-stretches
    about: Each of three has, which leaves more corrections than the CRCs can choose from.
    edits:
      - {edit: recode, group: 20, tracks: [3, 7], xor: 0x5A}
      - {edit: recode, group: 200, tracks: [1, 9], xor: 0x77}
      - {edit: recode, group: 330, tracks: [2, 5], xor: 0x9E}
    warns: [iso5652:13.1:error-tracks]
    data: lost
  - name: unknown-pair-and-three-tracks
    about: One interval has two such tracks, and the next has three in one group.
    edits:
      - {edit: recode, group: 20, tracks: [3, 7], xor: 0x5A}
      - {edit: recode, group: 200, tracks: [1, 4, 9], xor: 0x35}
    fails: [iso5652:13.1:error-tracks]
  - name: no-check-holds
    about: No ECC character is right in a block of seven intervals, and neither is its CRC. Damage would not spare every code.
    payload: [7000, mark]
    edits: [{edit: ecc, count: 1002, xor: 0x5A}, {edit: crc}]
    fails: [iso5652:13.1:error-tracks]
