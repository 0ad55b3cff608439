# ISO/IEC 20062. The condition of a recording, and segments that come in unusual ways or not at all.
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [80], layout: {tracks: 6}}
vectors:
  - name: loss-none
    about: Nothing is damaged.
    condition: sound
  - name: loss-of-control-packet
    about: A dropout takes a packet that holds no data.
    edits: [{edit: dropout, track: 3, slot: 9}]
    condition: corrected
    plain: stops
    tier: recommended
  - name: loss-all-rewritten
    about: A dropout takes a whole small segment, and the Flush SPM holds it again.
    edits:
      - {edit: slot, do: rewrite, track: 0, tracks: 2, slot: 0, slots: 100}
      - {edit: dropout, track: 0, tracks: 2, slot: 0, slots: 100}
    condition: corrected
    passes: [iso20062:11.2.6:recoverable, iso20062:11.2.7:recorded]
    tier: required
  - name: loss-between-skip-packets
    about: A dropout takes a whole small segment, and leaves the rest of its tracks.
    payload: [80, 90, 90, 90]
    layout: {tracks: 54, host: [{after: 1, do: splice}]}
    edits: [{edit: dropout, track: 48, tracks: 2, slot: 0, slots: 110}]
    condition: damaged
    fails: [iso20062:11.2.6:recoverable]
  - name: loss-of-small-last-segment
    about: A dropout takes the small segment that follows a full one in the same pair.
    payload: [65472, 80]
    layout: {tracks: 8}
    edits: [{edit: dropout, track: 2, tracks: 2, slot: 225, slots: 110}]
    condition: damaged
    fails: [iso20062:11.2.6:recoverable]
  - name: loss-of-session-after-mark
    about: Blank tracks hide a session of one block, whose LBA the mark before it could have taken.
    payload: [80, mark, 90, 100]
    layout: {tracks: 146, host: [{after: 3, do: append}]}
    edits: [{edit: dropout, track: 94, tracks: 32}]
    condition: damaged
    fails: [iso20062:11.2.6:recoverable]
  - name: loss-at-start-of-excerpt
    about: The first pair of an excerpt is noise, and it held a mark.
    payload: [mark, 80]
    layout: {tracks: 54}
    edits: [{edit: dropout, track: 0, tracks: 2, noise: true}]
    data: lost
    condition: suspect
    warns: [image:data:suspect]
  - name: loss-at-end-of-excerpt
    about: The last pair of an excerpt is blank, and it held a block.
    payload: [mark, 80]
    layout: {tracks: 50}
    edits: [{edit: dropout, track: 48, tracks: 2}]
    data: lost
    condition: suspect
    warns: [image:data:suspect]
  - name: loss-outside-excerpt
    about: The excerpt starts and ends within blocks, which are not lost for that.
    payload: [{size: 1000, count: 300}, 500, {size: 1000, count: 300}]
    layout: {skip-pairs: 6, tracks: 10}
    data: lost
    condition: sound
  - name: loss-blank
    about: No track has a transition.
    edits: [{edit: dropout}]
    data: lost
    condition: unreadable
  - name: never-recorded-key
    about: No segment's Key Overhead Packet is recorded.
    payload: [80, 100000]
    layout: {tracks: 10}
    edits: [{edit: order, place: 1023}]
    fails: [iso20062:11.2.3:recorded, iso20062:11.2.7:recorded]
  - name: never-recorded-ecc-and-data
    about: A segment lacks all ECC but that of its rows, and a data packet as well.
    edits: [{edit: order, place: 1088, places: 132}, {edit: order, place: 1}]
    fails: [iso20062:11.2.7:recorded]
  - name: never-recorded-segment
    about: A Flush SPM tells of a segment and a block, and skip packets stand in their place.
    payload: [80, 90]
    layout: {tracks: 54, host: [{after: 1, do: splice}]}
    edits:
      - {edit: slot, track: 48, tracks: 2, slot: 0, slots: 110, type: pre-spm-skip}
      - {edit: control, track: 48, tracks: 2, byte: 11, xor: 0x20}
    condition: damaged
    fails: [iso20062:11.2.7:recorded]
  - name: skip-among-two-segments
    about: A Pre SPM skip packet stands in the last pair, before a small last segment.
    payload: [65472, 80]
    layout: {tracks: 8}
    edits:
      - {edit: slot, do: rewrite, track: 0, slot: 3}
      - {edit: slot, track: 2, slot: 194, type: pre-spm-skip}
    passes: [iso20062:12.2:pre-spm-skip]
  - name: cut-start-and-damage
    about: An excerpt starts within a segment, of which 747 later packets are lost and rewritten.
    payload: [3000, 65471, 65471, mark]
    layout: {set-blocks: 1, skip-pairs: 1, tracks: 16}
    edits:
      - {edit: slot, do: rewrite, track: 3, tracks: 3, slot: 0, slots: 249}
      - {edit: dropout, track: 3, tracks: 3, slot: 0, slots: 249}
    data: lost
    condition: corrected
  - name: cut-start-in-ecc-and-damage
    about: An excerpt starts within a segment's last ECC packets, and a dropout follows.
    payload: [3000, 65471, 65471, 65471]
    layout: {set-blocks: 1, skip-pairs: 3, tracks: 8}
    edits:
      - {edit: slot, do: rewrite, track: 1, slot: 0, slots: 249}
      - {edit: dropout, track: 1, slot: 0, slots: 249}
    data: lost
    condition: corrected
  - name: cut-end-and-damage
    about: An excerpt ends within a segment, and before the rewrites of its last pair.
    payload: [3000, 65471, 65471, 65471]
    layout: {set-blocks: 1}
    edits: [{edit: dropout, track: 4, tracks: 2, slot: 0, slots: 249}]
    data: lost
    condition: corrected
