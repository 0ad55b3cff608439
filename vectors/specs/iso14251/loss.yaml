# ISO/IEC 14251: losses, signs of loss, and what an older recording leaves.
format: 1
standard: iso14251
defaults:
  container: cells.zst
  excerpt: false
  layout: {datum: false, data: 1.33}
  payload: [80, 900, mark, 33]
vectors:
  - name: hole-over-last-block
    about: The last block is blank, on a tape that has no End of Data Block.
    payload: [80, 900]
    layout: {datum: false, data: 1.33, eod: false}
    edits: [{edit: damage, block: 2, part: preamble, frames: 999}]
    data: lost
    condition: suspect
    warns: [iso14251:13.5:no-blank, image:data:suspect]
  - name: hole-in-tape-mark
    about: The middle of a Tape Mark is blank, and it is still one mark.
    excerpt: true
    layout: {}
    payload: [mark, 80]
    edits: [{edit: overwrite, from: 2.25, to: 2.75}]
    plain: stops
    tier: recommended
  - name: hole-between-tape-marks
    about: The gap between two Tape Marks is blank.
    excerpt: true
    layout: {}
    payload: [80, mark, mark]
    edits: [{edit: overwrite, from: 5.3, to: 7.5}]
    data: lost
    condition: suspect
    warns: [image:data:suspect, iso14251:13.7:length]
  - name: gap-only
    about: The tape holds its marks of identification and a gap, but no block.
    payload: []
    layout: {datum: false, data: 1.33, eod: false}
    data: lost
    condition: unreadable
  - name: residue-starts-with-mark
    about: An older recording goes on after the End of Data Block, starting with a Tape Mark.
    layout: {datum: false, data: 1.33, eod-after: 2, eod: false}
    edits:
      - {edit: field, block: 4, field: packet-id, byte: 5, xor: 0x01}
      - {edit: field, block: 4, field: block-id, byte: 3, xor: 0x01}
    data: lost
    condition: suspect
    warns: [image:data:suspect]
    passes: [iso14251:13.10:last]
  - name: older-recording
    about: The data ends at the End of Data Block, though blocks of an older recording follow.
    payload: [80, mark, 33, 900, mark]
    layout: {datum: false, data: 1.33, eod-after: 3, older: true, eod: false}
    edits:
      - {edit: field, block: 4, field: packet-id, byte: 5, xor: 0x01}
      - {edit: field, block: 4, field: block-id, byte: 3, xor: 0x01}
    condition: suspect
    warns: [image:data:suspect]
    passes: [iso14251:13.10:last]
    tier: required
    quick: true
  - name: last-gap-cut-short
    about: A tape without an End of Data Block ends 0.5 mm into its last gap.
    payload: [80]
    layout: {datum: false, data: 1.33, eod: false}
    edits: [{edit: mark, kind: gap, number: 2, mm: 0.5}]
    condition: suspect
    warns: [image:data:suspect]
    tier: may-refuse
  - name: other-pattern-after-eod
    about: What an older recording left starts straight after the End of Data Block.
    edits: [{edit: mark, kind: gap, number: 6, zones: BDE}]
    condition: sound
  - name: noise-among-wrap-marks
    about: Noise covers the edge of Wrap Mark 1, and the count runs on in Half-Wrap 2.
    excerpt: true
    layout: {turn-after: 1}
    payload: [80, 80]
    edits: [{edit: overwrite, from: 14.1, to: 14.5, with: noise}]
    condition: corrected
    passes: [iso14251:12.3:correctable]
    warns: [iso14251:13.5:no-blank]
    tier: may-refuse
