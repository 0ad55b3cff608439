# What dropouts leave of a block. Each lost block makes one bad record, and one rule reports it.
# A block of 40 bytes has 736 windows, and a control block 96.
format: 1
standard: iso4057
defaults:
  container: cells
  payload: [20, 40, mark, 30]
vectors:
  - name: loss-all-but-start
    about: A dropout leaves the first 20 transitions of a block.
    edits: [{edit: erase, block: 2, window: 21, count: 716}]
    fails: [iso4057:8.10.1:burst]
    condition: damaged
  - name: loss-of-mark
    about: A dropout leaves ten transitions at each end of a control block.
    container: vcd
    edits: [{edit: erase, block: 3, window: 11, count: 76}]
    fails: [iso4057:8.10.1:burst]
    condition: damaged
  - name: loss-longer-than-gap
    about: A dropout of 48 mm lies within one block.
    payload: [20, 1000, 30]
    edits: [{edit: erase, block: 2, window: 2001, count: 6000}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: loss-before-false-preamble
    about: The data after a dropout looks like a preamble.
    payload: [20, {hex: "4142434445464748494A0080414243444546474849"}, 30]
    edits: [{edit: erase, block: 2, window: 161, count: 32}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: loss-of-leading-zeros
    about: A dropout takes the preamble and some bytes of ZEROs, which the CRC does not miss.
    payload: [20, {hex: "000000000000414243444546"}, 30]
    edits: [{edit: erase, block: 2, window: 1, count: 70}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: loss-leaves-false-mark
    about: What is left of a block of ZEROs is about as long as a control block.
    payload: [20, {size: 40, fill: 0}, 30]
    edits: [{edit: erase, block: 2, window: 101, count: 636}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: loss-in-leading-zeros
    about: A dropout of three transitions inverts what lies before it, so that a ZERO seems the preamble's ONE.
    payload: [20, {hex: "000000000000414243444546"}, 30]
    edits: [{edit: erase, block: 2, window: 56, count: 3}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
  - name: loss-after-two-zero-bytes
    about: A dropout leaves 48 bits of a block whose data starts with ZEROs, which are no control block.
    payload: [20, {hex: "000000414243"}, 30]
    edits: [{edit: erase, block: 2, window: 96, count: 97}]
    fails: [iso4057:7.1:encoding]
    condition: damaged
