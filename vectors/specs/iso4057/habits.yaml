# A fault in every block, for each stage of the encoder; and the same as damage, in one block.
# There are enough blocks for the one to be told from the other.
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [{size: 8, count: 6}, mark, {size: 20, count: 5}, mark]
vectors:
  - name: every-preamble-short
    about: Every preamble has 14 ZEROs.
    edits: [{edit: replace, part: preamble, bits: "000000000000001"}]
    fails: [iso4057:8.11.1:preamble]
    condition: sound
  - name: every-postamble-short
    about: Every postamble has 12 ZEROs.
    container: vcd
    edits: [{edit: replace, part: postamble, bits: "1000000000000"}]
    fails: [iso4057:8.11.2:postamble]
    condition: sound
  - name: every-amble-high-bit-first
    about: The bytes of both ambles are recorded with their most significant bit first.
    payload: [{size: 8, count: 10}]
    edits:
      - {edit: replace, part: preamble, bits: "0000000010000000"}
      - {edit: replace, part: postamble, bits: "0000000100000000"}
    fails: [iso4057:8.11.1:preamble, iso4057:8.11.2:postamble]
    condition: sound
  - name: every-preamble-wrong-other-crc
    about: Every preamble has a second ONE, on a tape whose CRCs start from FFFF.
    layout: {crc: modbus}
    edits: [{edit: flip, part: preamble, bit: 5}]
    fails: [iso4057:8.11.1:preamble]
    warns: [iso4057:8.12:crc]
    condition: sound
  - name: every-crc-wrong
    about: Every CRC has its first bit wrong, which no convention explains.
    payload: [{size: 8, count: 10}]
    edits: [{edit: flip, part: crc, bit: 1}]
    fails: [iso4057:8.12:crc]
    condition: damaged
  - name: every-crc-zero
    about: Every CRC is (0000), in a coarse capture.
    container: wav
    payload: [{size: 8, count: 4}]
    layout: {samples-per-bit: 6}
    edits: [{edit: replace, part: crc, bits: "0000000000000000"}]
    fails: [iso4057:8.12:crc]
    condition: damaged
  - name: every-phase-missing
    about: Every preamble lacks the same phase transition.
    edits: [{edit: toggle, window: 10}]
    fails: [iso4057:7.1.4:phase-transitions]
    condition: sound
  - name: every-amble-silent
    about: Every postamble lacks the same six transitions.
    container: vcd
    edits: [{edit: erase, window: -16, count: 6}]
    fails: [iso4057:7.1:encoding]
    condition: sound
  - name: every-closing-missing
    about: No block has a closing transition.
    edits: [{edit: erase, window: -1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: every-gap-short
    about: Every gap is 25 mm.
    payload: [{size: 8, count: 10}]
    edits: [{edit: gap, mm: 25}, {edit: gap, block: 1, mm: 160}]
    fails: [iso4057:8.10.2:gap]
    condition: sound
  - name: damage-in-ambles
    about: Dropouts take five transitions from a preamble, and the last nine of a postamble.
    edits: [{edit: erase, block: 2, window: 8, count: 5}, {edit: erase, block: 9, window: -9, count: 9}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: damage-in-amble-other-crc
    about: A dropout takes the ONE of a postamble, on a tape whose CRCs start from FFFF.
    container: vcd
    layout: {crc: modbus}
    edits: [{edit: erase, block: 1, window: -32, count: 7}]
    warns: [iso4057:8.12:crc]
    condition: corrected
    tier: alternative
  - name: damage-in-mark
    about: A dropout takes eleven transitions from the middle of a control block.
    container: wav
    payload: [6, mark, 6]
    edits: [{edit: erase, block: 2, window: 42, count: 11}]
    condition: corrected
    tier: recommended
  - name: damage-strays
    about: One block loses a phase transition in its preamble, and another its closing transition.
    edits: [{edit: toggle, block: 3, window: 10}, {edit: erase, block: 8, window: -1}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: damage-stray-in-data
    about: A stray transition inverts the rest of one block, which is lost.
    edits: [{edit: toggle, block: 9, window: 100}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: damage-takes-end
    about: A dropout takes the second half of a block.
    container: vcd
    edits: [{edit: erase, block: 9, window: 207, count: 210}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
