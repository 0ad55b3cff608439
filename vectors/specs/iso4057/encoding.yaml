# Phase encoding (7.1), and the direction of recording (8.3).
# In the first block, bits 17 to 48 and 81 to 112 are ZEROs and bits 49 to 80 alternate.
# Bit n has its transition in window 2n - 1.
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [{hex: "000000005555555500000000"}, mark, 40]
vectors:
  - name: bit-transition-missing
    about: One bit has no transition.
    edits: [{edit: toggle, block: 1, window: 119}]
    fails: [iso4057:7.1:encoding]
  - name: pulse-missing
    about: A bit transition and the phase transition before it are lost.
    edits: [{edit: erase, block: 1, window: 58, count: 2}]
    fails: [iso4057:7.1:encoding]
  - name: drop-out
    about: Twenty bits in a row have no transition.
    edits: [{edit: erase, block: 3, window: 200, count: 40}]
    fails: [iso4057:7.1:encoding]
  - name: drop-out-long
    about: A dropout of 3 mm does not make two blocks of one.
    container: vcd
    set: {speed-ips: 30}
    edits: [{edit: erase, block: 3, window: 150, count: 380}]
    fails: [iso4057:7.1:encoding]
  - name: drop-out-in-preamble
    about: A dropout in the preamble leaves no spurious burst before it.
    edits: [{edit: erase, block: 3, window: 9, count: 12}]
    passes: [iso4057:7.1:encoding, iso4057:8.10.1:clearance]
    condition: corrected
    plain: stops
    tier: recommended
  - name: not-phase-encoded
    about: The only block has transitions just where phase encoding has none.
    payload: [200]
    edits: [{edit: toggle, window: 2, count: 3290}]
    fails: [iso4057:7.1:encoding]
  - name: garbled-after-preamble
    about: One block has them there from its first byte on.
    payload: [6, {hex: "5247", size: 200}]
    edits: [{edit: toggle, block: 2, window: 36, count: 3261}]
    fails: [iso4057:7.1:encoding]
  - name: riddled
    about: After its preamble a block has too many dropouts to be recognised, and no CRC or postamble.
    payload: [6, {size: 16, fill: 0xFF}]
    edits:
      - {edit: replace, block: 2, part: crc, bits: "-"}
      - {edit: replace, block: 2, part: postamble, bits: "-"}
      - {edit: erase, block: 2, window: 50, count: 2}
      - {edit: erase, block: 2, window: 80, count: 2}
      - {edit: erase, block: 2, window: 110, count: 2}
      - {edit: erase, block: 2, window: 140, count: 2}
      - {edit: erase, block: 2, window: 170, count: 2}
      - {edit: erase, block: 2, window: 200, count: 2}
      - {edit: erase, block: 2, window: 230, count: 2}
      - {edit: erase, block: 2, window: 260, count: 2}
    fails: [iso4057:7.1:encoding]
  - name: spike
    about: A probe adds a spike of 1 % of a bit, which is too narrow to be flux.
    container: vcd
    edits: [{edit: spike, block: 1, window: 58, percent: 1}]
    warns: [iso4057:7.1:encoding]
    tier: recommended
  - name: spike-wide
    about: Two more transitions, 15 % of a bit apart, lie between two bits.
    container: vcd
    edits: [{edit: spike, block: 1, window: 119, percent: 15}]
    fails: [iso4057:7.1:encoding]
  - name: coarse-pulse-lost
    about: At six samples a bit the last pulse may have been missed, and the CRC holds.
    container: wav
    layout: {samples-per-bit: 6}
    edits: [{edit: erase, block: 3, window: -1}]
    warns: [iso4057:7.1:encoding]
    tier: may-refuse
  - name: coarse-block-lost
    about: At six samples a bit two lost pulses prove no fault, though they cost the block.
    container: wav
    layout: {samples-per-bit: 6}
    edits: [{edit: erase, block: 1, window: 119, count: 3}]
    warns: [iso4057:7.1:encoding]
    data: lost
  - name: closing-missing
    about: The gap after the first block has the other polarity.
    edits: [{edit: erase, block: 1, window: -1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: closing-missing-last
    about: The tape after the last block has the other polarity.
    container: vcd
    edits: [{edit: erase, block: 3, window: -1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: closing-missing-mark
    about: A control block is not closed.
    container: wav
    edits: [{edit: erase, block: 2, window: -1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: closing-at-next-block
    about: The polarity is restored only half a bit before the next block, which is not inverted.
    container: vcd
    edits: [{edit: erase, block: 1, window: -1}, {edit: strays-before, block: 2, mm: 0.0079375}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: closing-never
    about: The polarity is not restored, so the next block's first ZERO has no transition.
    edits: [{edit: erase, block: 2, window: -1}, {edit: erase, block: 3, window: 1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: initial-gap-polarity
    about: The tape before the first block has the other polarity, up to half a bit before it.
    container: vcd
    edits: [{edit: strays-before, block: 1, mm: 0.0079375}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: gap-polarity-turns
    about: The head's pulses show that a gap has the other polarity.
    container: wav
    edits: [{edit: gain, block: 3, gain: -1}]
    fails: [iso4057:7.1.1:same-polarity]
  - name: closing-whole-bit
    about: A closing transition a whole bit after the last ZERO is no 17th bit.
    edits: [{edit: closing, late: 1}]
    passes: [iso4057:7.1.1:same-polarity, iso4057:8.11.2:postamble]
  - name: closing-fifteen-bits
    about: The closing transition comes fifteen bits after the last ZERO.
    container: vcd
    edits: [{edit: closing, late: 29}]
    passes: [iso4057:7.1.1:same-polarity, iso4057:8.11.2:postamble]
  - name: inverted-block
    about: The ZEROs of one block go to the gap's polarity.
    edits: [{edit: invert, block: 3}]
    fails: [iso4057:7.1.2:direction]
  - name: inverted-mark
    about: The same in a control block.
    container: vcd
    edits: [{edit: invert, block: 2}]
    fails: [iso4057:7.1.2:direction]
  - name: inverted-all
    about: The same in every block.
    edits: [{edit: invert}]
    fails: [iso4057:7.1.2:direction]
  - name: phase-missing
    about: Two ZEROs have no phase transition between them.
    edits: [{edit: toggle, block: 1, window: 58}]
    fails: [iso4057:7.1.4:phase-transitions]
  - name: phase-extra
    about: A ONE and a ZERO have a phase transition between them.
    edits: [{edit: toggle, block: 1, window: 118}]
    fails: [iso4057:7.1.4:phase-transitions]
  - name: phase-missing-mark
    about: A control block lacks a phase transition.
    container: vcd
    edits: [{edit: toggle, block: 2, window: 46}]
    fails: [iso4057:7.1.4:phase-transitions]
  - name: backward-block
    about: One block was recorded toward the beginning of the tape.
    edits: [{edit: reverse, block: 3}]
    fails: [iso4057:8.3:direction]
  - name: backward-capture
    about: A capture of such a block.
    container: vcd
    edits: [{edit: reverse, block: 1}]
    fails: [iso4057:8.3:direction]
  - name: backward-all
    about: Every block is backward, the control block too.
    edits: [{edit: reverse}]
    fails: [iso4057:8.3:direction]
