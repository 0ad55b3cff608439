# ISO/IEC 14251: damage that the ECC corrects, which fails nothing, and damage beyond it.
#
# A decoder owes the data where it is enough to take each unreadable pattern as an erasure, and to
# correct each frame by itself. What needs signs from other frames is recommended, and so is damage
# that lies outside the frames.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 3500, mark, 33]
vectors:
  - name: dead-one
    about: Track 1 is dead from end to end.
    edits: [{edit: overwrite, tracks: [1]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
  - name: dead-zone
    about: Tracks 2, 8, 14 are dead from end to end.
    edits: [{edit: overwrite, tracks: [2, 8, 14]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
  - name: dead-four-data
    about: Tracks 1, 2, 3, 4 are dead from end to end.
    edits: [{edit: overwrite, tracks: [1, 2, 3, 4]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
  - name: dead-four-tone
    about: Tracks 2, 3, 5, 8 are dead from end to end.
    edits: [{edit: overwrite, tracks: [2, 3, 5, 8]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
  - name: dead-four-ecc
    about: Tracks 15, 16, 17, 18 are dead from end to end.
    edits: [{edit: overwrite, tracks: [15, 16, 17, 18]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
  - name: dead-four-mixed
    about: Tracks 6, 12, 13, 17 are dead from end to end.
    edits: [{edit: overwrite, tracks: [6, 12, 13, 17]}]
    passes: [iso14251:12.3:correctable, iso14251:12.5.1:length, iso14251:13.9.1:merge]
    tier: required
    quick: true
  - name: dead-whole
    about: Four tracks are dead and the rest are skewed, in both Half-Wraps.
    layout: {datum: false, data: 1.33, volid: "10", turn-after: 2, erase-after: 1}
    excerpt: false
    edits:
      - {edit: overwrite, tracks: [1, 7, 10, 16]}
      - {edit: overwrite, half-wrap: 2, tracks: [3, 4, 11, 18]}
      - {edit: skew, windows: 37}
    passes: [iso14251:12.3:correctable, iso14251:12.5:wrap-order, iso14251:13.8:sequence,
      iso14251:13.8:pattern, iso14251:13.8:mark-1, iso14251:13.8:mark-2, iso14251:13.8:mark-3,
      iso14251:13.8:mark-4, iso14251:13.8:adjacent, iso14251:13.8:outer-gap, iso14251:13.9.5:merge,
      iso14251:13.9.6:merge]
    tier: required
  - name: noisy-tracks
    about: Four tracks hold noise from end to end.
    edits: [{edit: overwrite, tracks: [1, 6, 11, 15], with: noise}]
    passes: [iso14251:12.3:correctable]
    tier: required
  - name: garbled-tracks
    about: Four tracks hold random bits throughout a block.
    edits:
      - {edit: damage, block: 2, part: preamble, frames: 999, tracks: [2, 7, 12, 17], kind: garble}
    passes: [iso14251:12.3:correctable]
    tier: recommended
  - name: garbled-short-cluster
    about: Four tracks hold random bits throughout blocks that end soon after a resync.
    payload: [1980, 1980, 1980, 1980, 1980, 1980, 1980, 1980, 1980, 1980, 1980, 1980]
    edits: [{edit: damage, part: preamble, frames: 999, tracks: [2, 7, 12, 13], kind: garble}]
    passes: [iso14251:12.3:correctable]
    tier: recommended
  - name: stuck-tracks
    about: Two tracks have a transition in every window.
    edits: [{edit: overwrite, tracks: [4, 6], with: zeros}]
    passes: [iso14251:13.5:pattern, iso14251:13.7:pattern]
    tier: required
  - name: garbled-burst
    about: An ECC track holds random bits across a resync.
    edits: [{edit: damage, block: 2, index: 60, frames: 30, tracks: [16], kind: garble}]
    passes: [iso14251:12.3:correctable]
    tier: required
  - name: dropout-mid-frame
    about: A dropout on four tracks starts and ends within a frame.
    edits: [{edit: damage, block: 2, index: 20, frames: 9, offset: 17, tracks: [3, 4, 15, 18]}]
    passes: [iso14251:12.3:ecc]
    tier: required
  - name: dropouts-apart
    about: Ten tracks drop out in one cluster, never more than four at a time.
    edits:
      - {edit: damage, block: 2, index: 5, frames: 8, tracks: [1, 2, 3, 4]}
      - {edit: damage, block: 2, index: 13, frames: 8, tracks: [5, 6, 7, 8]}
      - {edit: damage, block: 2, index: 40, frames: 8, tracks: [9, 17]}
    passes: [iso14251:12.3:correctable]
    tier: required
  - name: dropout-over-bdm
    about: Four tracks drop out over the BDM, and four others later.
    edits:
      - {edit: damage, block: 2, part: preamble, frames: 25, tracks: [1, 2, 9, 15]}
      - {edit: damage, block: 2, index: 30, frames: 20, tracks: [3, 4, 5, 6]}
      - {edit: skew, windows: 30}
    passes: [iso14251:12.3:correctable, iso14251:12.5.2:bdm]
    tier: may-refuse
  - name: dropout-over-edm
    about: Four tracks drop out from the last cluster to the gap.
    edits: [{edit: damage, block: 2, index: 240, frames: 999, tracks: [2, 3, 5, 18]}]
    passes: [iso14251:12.5.4:edm, iso14251:12.5.5:length]
    tier: required
  - name: dropout-of-resync
    about: A resync drops out on every track.
    edits: [{edit: damage, block: 2, part: resync}]
    passes: [iso14251:12.3:correctable]
    plain: stops
    tier: recommended
  - name: slips
    about: Tracks lose step, four in each cluster, and regain it at each resync.
    edits:
      - {edit: slip, block: 2, index: 10, tracks: [1, 2, 3, 16], windows: 2}
      - {edit: slip, block: 2, index: 90, tracks: [5, 6, 7, 8], windows: -3}
      - {edit: slip, block: 2, index: 160, tracks: [9, 10, 11, 17], windows: 18}
    passes: [iso14251:12.3:correctable]
    tier: recommended
  - name: slips-two-a-cluster
    about: Two tracks lose step in each of three clusters, and regain it at the next resync.
    edits:
      - {edit: slip, block: 2, index: 10, tracks: [1, 16], windows: 2}
      - {edit: slip, block: 2, index: 90, tracks: [5, 8], windows: -2}
      - {edit: slip, block: 2, index: 160, tracks: [10, 11], windows: 2}
    passes: [iso14251:12.3:correctable]
    tier: required
    quick: true
  - name: wrong-byte
    about: One byte is misread as another.
    edits: [{edit: frame, block: 2, frame: 9, tracks: [7], xor: 0x10}]
    passes: [iso14251:12.3:ecc]
    tier: required
  - name: wrong-bytes-two
    about: Two bytes of a frame are misread as others.
    edits: [{edit: frame, block: 2, frame: 9, tracks: [7, 14], xor: 0x10}]
    passes: [iso14251:12.3:ecc]
    tier: required
    quick: true
  - name: wrong-byte-two-dead
    about: One byte is misread, and two tracks are dead.
    edits:
      - {edit: frame, block: 2, frame: 9, tracks: [7], xor: 0x10}
      - {edit: overwrite, tracks: [1, 18]}
    passes: [iso14251:12.3:correctable]
    tier: required
    quick: true
  - name: wrong-byte-and-ecc
    about: A Data byte and an ECC byte of one frame are misread.
    edits: [{edit: frame, block: 2, frame: 9, tracks: [7, 16], xor: 0x10}]
    passes: [iso14251:12.3:ecc]
    condition: corrected
    tier: required
  - name: dropout-in-marks
    about: Every track drops out for a moment in a gap and in a Tape Mark.
    payload: [mark, 80]
    edits:
      - {edit: overwrite, from: 1, to: 1.05}
      - {edit: overwrite, from: 2.3, to: 2.6}
    passes: [iso14251:13.7:length]
    plain: stops
    tier: recommended
  - name: excerpt-cuts-blocks
    about: An excerpt starts within one block and ends within another.
    payload: [3500, 80, 3500]
    data: lost
    condition: sound
    edits:
      - {edit: overwrite, to: 3}
      - {edit: overwrite, from: 10}
    passes: [iso14251:12.3:correctable]
  - name: excerpt-cuts-after-resync
    about: An excerpt ends just after the first resync of a block.
    payload: [3500]
    data: lost
    edits: [{edit: overwrite, from: 2.79}]
    passes: [iso14251:9.7:skew]
  - name: excerpt-cuts-gap-short
    about: An excerpt starts 20 bit cells before a Preamble of 13 frames.
    edits:
      - {edit: lengths, preamble: 13}
      - {edit: overwrite, to: 1.98}
    passes: [iso14251:12.5.1:length, iso14251:12.5.1:pattern]
    tier: recommended
  - name: excerpt-cuts-wrap-marks
    about: An excerpt ends within Wrap Mark 2.
    payload: [80]
    layout: {turn-after: 1}
    edits:
      - {edit: overwrite, from: 20}
      - {edit: overwrite, half-wrap: 2}
    passes: [iso14251:13.8:pattern]
  - name: dropout-in-density-id
    about: Every track drops out for 20 mm of the Density ID.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: overwrite, from: 3, to: 23}]
    warns: [iso14251:13.5:no-blank]
    passes: [iso14251:13.4:separator]
    tier: recommended
  - name: dropout-at-gap-edges
    about: Every track drops out where a gap meets a Tape Mark.
    payload: [mark, 80]
    edits:
      - {edit: overwrite, from: 1.9, to: 2.1}
      - {edit: overwrite, from: 2.8, to: 3.4}
    passes: [iso14251:13.7:pattern]
    plain: stops
    tier: recommended
  # 9.9 has a writer pass over a defect in this way. 13.6, which says how, is not in our copy.
  - name: dropout-in-erase-gap
    about: An Erase Gap covers a defect of 3 mm on every track.
    layout: {erase-after: 0}
    edits: [{edit: overwrite, from: 4, to: 7}]
    passes: [iso14251:13.6.1:length, iso14251:13.9.3:merge]
    plain: stops
    tier: recommended
  - name: lost-tape-mark
    about: A Tape Mark is noise.
    payload: [80, mark, 80]
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: overwrite, from: 36.38, to: 37.38, with: noise}]
    fails: [iso14251:12.3:correctable]
  - name: lost-block-blank
    about: A whole block is blank.
    excerpt: false
    layout: {datum: false, data: 1.33}
    edits: [{edit: damage, block: 2, part: preamble, frames: 999}]
    fails: [iso14251:12.3:correctable]
  - name: lost-block-blank-in-excerpt
    about: A whole block of an excerpt is blank.
    edits: [{edit: damage, block: 2, part: preamble, frames: 999}]
    fails: [iso14251:12.3:correctable]
  - name: excerpt-with-hole
    about: An excerpt leaves out a block and a Tape Mark, from gap to gap.
    data: lost
    edits: [{edit: overwrite, from: 3.5, to: 11}]
    warns: [iso14251:11.2:count]
  - name: blank-before-wrap-marks
    about: The gap before Wrap Mark 1 is blank until shortly before the mark.
    payload: [80]
    layout: {turn-after: 1}
    edits: [{edit: overwrite, from: 3.2, to: 4}]
    passes: [iso14251:13.8:sequence, iso14251:13.8:mark-1, iso14251:13.8:outer-gap]
    warns: [image:data:suspect]
    tier: may-refuse
  - name: dropout-after-wrap-marks
    about: Every track drops out for a moment, soon after Wrap Mark 3.
    payload: [80]
    layout: {turn-after: 1}
    edits: [{edit: overwrite, from: 34.7, to: 34.88}]
    passes: [iso14251:13.8:sequence, iso14251:13.8:outer-gap]
    plain: stops
    tier: recommended
  - name: dropout-over-amble-ends
    about: Every track drops out where the gaps meet the ambles.
    payload: [80, 80]
    edits:
      - {edit: overwrite, from: 1.9, to: 2.05}
      - {edit: overwrite, from: 2.33, to: 2.5}
    passes: [iso14251:12.5.1:length, iso14251:12.5.5:length]
    plain: stops
    tier: recommended
  - name: lost-five-tracks
    about: Five tracks of a block are dead.
    edits: [{edit: damage, block: 2, part: preamble, frames: 999, tracks: [1, 2, 3, 4, 5]}]
    fails: [iso14251:12.3:correctable]
  - name: lost-one-frame
    about: Five tracks drop out in one frame.
    edits: [{edit: damage, block: 2, index: 30, tracks: [1, 5, 9, 13, 17]}]
    fails: [iso14251:12.3:correctable]
  - name: lost-three-errors
    about: Three bytes of a frame are misread.
    edits: [{edit: frame, block: 2, frame: 9, tracks: [1, 7, 14], xor: 0x10}]
    fails: [iso14251:12.3:correctable]
  - name: lost-error-beside-four
    about: One byte is misread where four tracks are dead.
    edits:
      - {edit: frame, block: 2, frame: 9, tracks: [7], xor: 0x10}
      - {edit: overwrite, tracks: [1, 2, 3, 4]}
    fails: [iso14251:12.3:correctable]
    quick: true
  - name: lost-half-the-tracks
    about: Nine tracks of an excerpt are dead from end to end.
    edits: [{edit: overwrite, tracks: [1, 2, 3, 4, 5, 6, 7, 8, 9]}]
    fails: [iso14251:12.3:correctable]
    warns: [image:data:suspect]
  - name: lost-but-one-track
    about: All tracks but one drop out over a whole block.
    edits: [{edit: damage, block: 2, part: preamble, frames: 999,
             tracks: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]}]
    fails: [iso14251:12.3:correctable]
  - name: lost-all-tracks
    about: Every track drops out over 100 frames.
    edits: [{edit: damage, block: 2, index: 30, frames: 100}]
    fails: [iso14251:12.3:correctable]
  - name: lost-start
    about: Every track drops out over the start of a block.
    edits: [{edit: damage, block: 2, part: preamble, frames: 40}]
    fails: [iso14251:12.3:correctable]
  - name: lost-end
    about: Every track drops out over the end of a block.
    edits: [{edit: damage, block: 2, index: 200, frames: 999}]
    fails: [iso14251:12.3:correctable]
  - name: lost-in-noise
    about: A whole block is noise.
    edits: [{edit: damage, block: 2, part: preamble, frames: 999, kind: noise}]
    fails: [iso14251:12.3:correctable]
  - name: lost-start-of-ones
    about: The start of a block of bytes (FF) is noise.
    payload: [80, {size: 3500, fill: 0xFF}, 80]
    edits: [{edit: damage, block: 2, part: preamble, frames: 20, kind: noise}]
    fails: [iso14251:12.3:correctable]
