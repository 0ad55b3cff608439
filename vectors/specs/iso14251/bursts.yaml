# ISO/IEC 14251: short bursts of errors that keep the clock, and the faults that come nearest to them.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, {size: 2000, fill: 0}, mark, 33]
vectors:
  - name: burst-two-check-bytes
    about: A burst across the edge of a frame turns two ECC bytes of a track into others.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 0x03}
      - {edit: frame, block: 2, frame: 21, tracks: [16], xor: 0xC0}
    passes: [iso14251:12.3:ecc]
    condition: corrected
    tier: required
  - name: burst-eight-check-bytes
    about: A burst turns eight ECC bytes in a row into others.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 1}
      - {edit: frame, block: 2, frame: 21, tracks: [16], xor: 2}
      - {edit: frame, block: 2, frame: 22, tracks: [16], xor: 3}
      - {edit: frame, block: 2, frame: 23, tracks: [16], xor: 4}
      - {edit: frame, block: 2, frame: 24, tracks: [16], xor: 5}
      - {edit: frame, block: 2, frame: 25, tracks: [16], xor: 6}
      - {edit: frame, block: 2, frame: 26, tracks: [16], xor: 7}
      - {edit: frame, block: 2, frame: 27, tracks: [16], xor: 8}
    passes: [iso14251:12.3:ecc]
    condition: corrected
    tier: required
  - name: ecc-nine-in-a-row
    about: Nine ECC bytes in a row are wrong, and every pattern is legal.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 1}
      - {edit: frame, block: 2, frame: 21, tracks: [16], xor: 2}
      - {edit: frame, block: 2, frame: 22, tracks: [16], xor: 3}
      - {edit: frame, block: 2, frame: 23, tracks: [16], xor: 4}
      - {edit: frame, block: 2, frame: 24, tracks: [16], xor: 5}
      - {edit: frame, block: 2, frame: 25, tracks: [16], xor: 6}
      - {edit: frame, block: 2, frame: 26, tracks: [16], xor: 7}
      - {edit: frame, block: 2, frame: 27, tracks: [16], xor: 8}
      - {edit: frame, block: 2, frame: 28, tracks: [16], xor: 9}
    fails: [iso14251:12.3:ecc]
  - name: ecc-same-twice
    about: An ECC byte is wrong in the same way in two frames in a row.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 0x03}
      - {edit: frame, block: 2, frame: 21, tracks: [16], xor: 0x03}
    fails: [iso14251:12.3:ecc]
  - name: ecc-all-of-eod
    about: An ECC byte is wrong in both frames of the End of Data Block.
    layout: {eod: true}
    edits:
      - {edit: frame, block: 4, frame: 3, tracks: [16], xor: 0x03}
      - {edit: frame, block: 4, frame: 4, tracks: [16], xor: 0xC0}
    fails: [iso14251:12.3:ecc]
  - name: ecc-after-burst
    about: A burst hits two ECC bytes, and another is wrong far from it.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 0x03}
      - {edit: frame, block: 2, frame: 21, tracks: [16], xor: 0xC0}
      - {edit: frame, block: 2, frame: 60, tracks: [17], xor: 0x01}
    fails: [iso14251:12.3:ecc]
  - name: burst-beside-dropout
    about: An ECC byte is misread three frames from a dropout on another track.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 0x03}
      - {edit: damage, block: 2, index: 23, tracks: [14]}
    passes: [iso14251:12.3:ecc]
    condition: corrected
    tier: required
  - name: ecc-clear-of-dropout
    about: An ECC byte is wrong four frames from a dropout on another track.
    edits:
      - {edit: frame, block: 2, frame: 20, tracks: [16], xor: 0x03}
      - {edit: damage, block: 2, index: 24, tracks: [14]}
    fails: [iso14251:12.3:ecc]
  - name: burst-two-tracks
    about: A burst leaves an illegal pattern on one track, and another ECC byte on the next.
    edits:
      - {edit: pattern, block: 2, index: 20, tracks: [14], bits: "000000000"}
      - {edit: frame, block: 2, frame: 20, tracks: [15], xor: 0x11}
    passes: [iso14251:12.3:ecc, iso14251:12.4:patterns]
    condition: corrected
    tier: required
  - name: burst-three-patterns
    about: A burst leaves a different illegal pattern on each of three tracks.
    edits:
      - {edit: pattern, block: 2, index: 20, tracks: [3], bits: "000000000"}
      - {edit: pattern, block: 2, index: 20, tracks: [4], bits: "100001111"}
      - {edit: pattern, block: 2, index: 20, tracks: [5], bits: "110000111"}
    passes: [iso14251:12.4:patterns]
    condition: corrected
    tier: required
  - name: pattern-two-tracks
    about: The same illegal pattern stands on two tracks of a frame.
    edits: [{edit: pattern, block: 2, index: 20, tracks: [3, 4], bits: "100001111"}]
    fails: [iso14251:12.4:patterns]
  - name: burst-into-resync
    about: A burst runs from the last frame of a cluster into the resync.
    edits: [{edit: pattern, block: 2, index: 71, frames: 2, tracks: [3], bits: "011000000"}]
    passes: [iso14251:12.4:patterns]
    condition: corrected
    tier: required
  - name: burst-out-of-resync
    about: A burst hits a resync on one track, and the ECC byte three frames later on another.
    edits:
      - {edit: pattern, block: 2, part: resync, tracks: [14], bits: "100010000"}
      - {edit: frame, block: 2, frame: 74, tracks: [15], xor: 0x80}
    passes: [iso14251:12.3:ecc, iso14251:12.5.3:pattern]
    condition: corrected
    tier: required
  - name: burst-before-resync
    about: A burst hits a resync on one track, and the ECC byte three frames sooner on another.
    edits:
      - {edit: pattern, block: 2, part: resync, tracks: [14], bits: "100010000"}
      - {edit: frame, block: 2, frame: 69, tracks: [15], xor: 0x80}
    passes: [iso14251:12.3:ecc, iso14251:12.5.3:pattern]
    condition: corrected
    tier: required
  - name: ecc-and-resync-apart
    about: A resync is wrong on one track, and an ECC byte far from it.
    edits:
      - {edit: pattern, block: 2, part: resync, tracks: [14], bits: "100010000"}
      - {edit: frame, block: 2, frame: 90, tracks: [15], xor: 0x80}
    fails: [iso14251:12.3:ecc, iso14251:12.5.3:pattern]
  - name: burst-in-preamble
    about: A burst runs across the edge of a frame of the Preamble.
    edits:
      - {edit: pattern, block: 2, part: preamble, index: 5, tracks: [2], xor: "000000011"}
      - {edit: pattern, block: 2, part: preamble, index: 6, tracks: [2], xor: "101000000"}
    passes: [iso14251:12.5.1:pattern]
    condition: corrected
    plain: stops
    tier: recommended
  - name: burst-zeros-in-preamble
    about: Four tracks have a transition in every window for four frames of the Preamble.
    edits:
      - {edit: pattern, block: 2, part: preamble, index: 4, tracks: [1, 2, 3, 4], xor: "000000111"}
      - {edit: pattern, block: 2, part: preamble, index: 5, frames: 4, tracks: [1, 2, 3, 4],
         bits: "000000000"}
    passes: [iso14251:12.5.1:length, iso14251:12.5.1:pattern]
    condition: corrected
    plain: stops
    tier: recommended
  - name: burst-into-bdm
    about: A burst runs from the Preamble into the BDM.
    edits: [{edit: pattern, block: 2, part: preamble, index: 11, frames: 2, tracks: [7], xor: "010000010"}]
    passes: [iso14251:12.5.1:pattern, iso14251:12.5.2:bdm]
    condition: corrected
    plain: stops
    tier: recommended
  - name: burst-out-of-bdm
    about: A burst runs from the BDM into the Prefix.
    edits:
      - {edit: pattern, block: 2, part: bdm, index: 2, tracks: [7], xor: "000000011"}
      - {edit: frame, block: 2, frame: 1, tracks: [7], xor: 0x40}
    passes: [iso14251:12.2.1:prefix]
    condition: corrected
    tier: required
  - name: burst-into-edm
    about: A burst runs from the Suffix into the EDM.
    edits:
      - {edit: frame, block: 2, frame: -1, tracks: [7], xor: 0x04}
      - {edit: pattern, block: 2, part: edm, tracks: [7], xor: "110000000"}
    passes: [iso14251:12.2.5:suffix]
    condition: corrected
    tier: required
  - name: burst-out-of-edm
    about: A burst runs from the EDM into the Postamble.
    edits: [{edit: pattern, block: 2, part: edm, index: 2, frames: 2, tracks: [7], xor: "010000010"}]
    passes: [iso14251:12.5.4:edm, iso14251:12.5.5:pattern]
    condition: corrected
    plain: stops
    tier: recommended
  - name: burst-in-edm
    about: A burst leaves a different pattern on each of two tracks of the EDM.
    edits:
      - {edit: pattern, block: 2, part: edm, tracks: [7], xor: "010000000"}
      - {edit: pattern, block: 2, part: edm, tracks: [8], xor: "001100000"}
    passes: [iso14251:12.5.4:edm]
    condition: corrected
    plain: stops
    tier: recommended
  - name: edm-two-tracks
    about: The same wrong pattern stands on two tracks of the EDM.
    edits: [{edit: pattern, block: 2, part: edm, tracks: [7, 8], xor: "010000000"}]
    fails: [iso14251:12.5.4:edm]
  - name: burst-four-tracks
    about: A burst on four tracks leaves legal patterns in its middle, and illegal ones at its ends.
    edits:
      - {edit: pattern, block: 2, index: 20, tracks: [1, 2, 3, 4], bits: "000000000"}
      - {edit: frame, block: 2, frame: 21, tracks: [1, 2, 3, 4], xor: 21}
      - {edit: frame, block: 2, frame: 22, tracks: [1, 2, 3, 4], xor: 22}
      - {edit: frame, block: 2, frame: 23, tracks: [1, 2, 3, 4], xor: 23}
      - {edit: pattern, block: 2, index: 24, tracks: [1, 2, 3, 4], bits: "100001111"}
    passes: [iso14251:12.3:correctable, iso14251:12.4:patterns]
    tier: recommended
  - name: burst-zeros-over-zeros
    about: A track has a transition in every window for four frames of bytes (00).
    edits: [{edit: pattern, block: 2, index: 20, frames: 4, tracks: [13], bits: "000000000"}]
    passes: [iso14251:12.4:patterns]
    tier: required
  - name: burst-into-gap
    about: A burst runs from the gap into the first frame of a Preamble.
    edits: [{edit: overwrite, from: 1.99, to: 2.00926, tracks: [4], with: zeros}]
    passes: [iso14251:12.5.1:pattern]
    condition: corrected
    tier: required
  - name: burst-four-tracks-at-resync
    about: A burst on four tracks spoils a resync, and leaves legal patterns in the next frame.
    edits:
      - {edit: pattern, block: 2, part: resync, tracks: [1, 2, 3, 4], xor: "000000110"}
      - {edit: frame, block: 2, frame: 72, tracks: [1, 2, 3, 4], xor: 0x55}
    passes: [iso14251:12.3:correctable, iso14251:12.5.3:pattern]
    tier: recommended
