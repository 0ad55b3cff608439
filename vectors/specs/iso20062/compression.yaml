# ISO/IEC 20062. ALDC (11.2.1).
format: 1
standard: iso20062
defaults:
  container: cells.zst
  excerpt: true
  payload: [{size: 600, count: 5, hex: 0102030405060708090A0B}, 80]
  layout: {compression: true, tracks: 16}
vectors:
  - name: aldc
    about: Compressed LBSs, one of them longer for it.
    passes: [iso20062:11.2.1:compression]
  - name: aldc-long
    about: One stream runs through three segments.
    payload: [{size: 50000, count: 3}]
    passes: [iso20062:11.2.1:compression]
  - name: aldc-zeros
    about: A few packets expand to two megabytes.
    payload: [{size: 262144, count: 8, fill: 0}]
    passes: [iso20062:11.2.1:compression]
  - name: aldc-mixed
    about: Compressed and uncompressed LBSs are neighbours.
    payload: [{size: 500, count: 6, fill: count}]
    layout: {host: [{after: 2, do: plain}, {after: 4, do: compress}]}
    passes: [iso20062:11.2.1:compression, iso20062:11.2.1:one-mode]
  - name: aldc-padded
    about: Padding follows the end marker.
    edits: [{edit: set, pad: 70}]
    passes: [iso20062:11.2.1:compression]
  - name: aldc-cut
    about: A stream lacks its end marker.
    edits: [{edit: set, set: 1, cut: 2}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-cut-early
    about: A stream breaks off among its blocks.
    edits: [{edit: set, set: 1, cut: 20}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-too-long
    about: A stream expands past its stated size.
    edits: [{edit: set, set: 1, blocks: 4}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-too-short
    about: A stream ends before its stated size.
    edits: [{edit: set, set: 1, blocks: 6}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-unwritten
    about: A stream starts with a copy.
    edits: [{edit: set, set: 1, xor: 0x80}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-bad-code
    about: The end marker is one of the codes that stand for nothing.
    payload: [{size: 1, fill: 0}]
    edits: [{edit: set, byte: 2, xor: 0x04}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-history-1024
    about: The history has 1024 bytes, which is a rival reading.
    edits: [{edit: set, history: 1024}]
    warns: [iso20062:11.2.1:compression]
    tier: alternative
  - name: aldc-history-2048
    about: The history has 2048 bytes, which is a rival reading.
    edits: [{edit: set, history: 2048}]
    warns: [iso20062:11.2.1:compression]
    tier: alternative
  - name: aldc-history-after-dropout
    about: The history has 1024 bytes, and the first copy lies beyond a packet that is rebuilt.
    payload: [{size: 3000, fill: count}]
    edits: [{edit: set, history: 1024}, {edit: dropout, track: 1, slot: 0}]
    warns: [iso20062:11.2.1:compression]
    tier: alternative
  - name: aldc-history-mixed
    about: The history changes its size from one LBS to the next.
    payload: [{size: 600, fill: 7}, {size: 700, fill: 8}]
    edits: [{edit: set, set: 2, history: 1024}]
    fails: [iso20062:11.2.1:compression]
  - name: aldc-beyond-repair
    about: Packets of a stream are lost for good.
    payload: [{size: 20000, count: 3}]
    edits: [{edit: dropout, track: 0, tracks: 2, slot: 200, slots: 150}]
    fails: [iso20062:11.2.6:recoverable]
