# ISO/IEC 20062. Faults that a writer repeats in every segment, packet or track, from the segment
# down to the cell, and damage that must not be taken for them.
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [3000], layout: {tracks: 6}}
vectors:
  - name: every-segment-crc
    about: Every segment CRC is wrong.
    payload: [70000]
    edits: [{edit: overhead, field: segment-crc, byte: 0, xor: 1}]
    fails: [iso20062:11.2.4.1.3:crc]
  - name: every-segment-row-ecc
    about: The same row P packet is wrong in every segment.
    payload: [70000]
    edits: [{edit: place, place: 1024, xor: 1}]
    fails: [iso20062:11.2.6.1:row-ecc]
  - name: every-unused-packet-filled
    about: The unused packets enter the ECC as (E5), which the text does not rule out.
    edits: [{edit: segment, unused: 0xE5}]
    warns: [iso20062:11.2.6.1:row-ecc]
    tier: alternative
  - name: every-packet-both-checks
    about: The gap packets of half of each track have both checks wrong, in faultless words.
    edits:
      - {edit: packet, in: flush-spm, slot: 0, slots: 190, byte: 68, xor: 0x11, after: ecc}
      - {edit: packet, in: flush-spm, slot: 0, slots: 190, byte: 70, xor: 0x2F, after: ecc}
    fails: [iso20062:11.3.4:crc]
  - name: every-packet-word-blank
    about: One word of every packet's CRC is blank, and the packet's ECC corrects it.
    edits: [{edit: dropout, slot: 0, slots: 387, cell: 938, cells: 14}]
    fails: [iso20062:11.5:code-words]
  - name: every-packet-junction
    about: The first cell of the same word is inverted in every packet.
    edits: [{edit: flip, slot: 0, slots: 387, cell: 14}]
    fails: [iso20062:11.5:code-words]
  - name: every-packet-sync-lacks
    about: Every sync lacks its last transition.
    edits: [{edit: sync, cells: 0x8800}]
    fails: [iso20062:11.5:sync]
  - name: every-packet-sync-moved
    about: Every sync has a transition moved by a cell, and there are dropouts too.
    edits: [{edit: sync, cells: 0x8810}, {edit: dropout, track: 2, slot: 9, slots: 20, step: 7}]
    fails: [iso20062:11.5:sync]
  - name: every-packet-sync-and-ecc
    about: Every sync is wrong and so is every Q, and neither hides the other.
    edits: [{edit: sync, cells: 0x8888}, {edit: packet, byte: 73, xor: 0xFF, after: ecc}]
    fails: [iso20062:11.5:sync, iso20062:11.3.5:ecc]
  - name: every-track-word
    about: One word is blank at the same place in every track.
    edits: [{edit: dropout, slot: 300, cell: 938, cells: 14}]
    fails: [iso20062:11.5:code-words]
  - name: every-track-sync-added
    about: The same sync has a transition too many in every track.
    edits: [{edit: flip, slot: 7, cell: -8}]
    fails: [iso20062:11.5:sync]
  - name: every-track-centre-blank
    about: The slot of the Normal Control Packet is blank in every track, and nothing else is.
    layout: {tracks: 8}
    edits: [{edit: dropout, slot: 193, cells: 1008}]
    fails: [iso20062:12.1:packets]
  - name: every-track-tone-blank
    about: The same 20 cells are blank in the first tone of every track.
    edits: [{edit: dropout, cell: 500, cells: 20}]
    fails: [iso20062:12.1:track-sync]
  - name: every-track-border-short
    about: The Border zone of every positive track is a Channel byte short, in a longer recording.
    layout: {tracks: 20}
    edits: [{edit: tone, trail: -14}]
    fails: [iso20062:12.1:border]
  - name: once-in-tone
    about: One tone among twenty has a transition too many.
    layout: {tracks: 20}
    edits: [{edit: flip, track: 4, cell: 901}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: recommended
  - name: once-at-border-end
    about: A dropout takes just two Channel bytes from the end of one Border zone among twenty.
    layout: {tracks: 20}
    edits: [{edit: dropout, track: 4, cell: 401456}]
    passes: [iso20062:12.1:border]
    condition: corrected
    tier: recommended
  - name: every-track-two-packets
    about: The same two packets are noise in every track, and the ECC makes them good.
    layout: {tracks: 8}
    edits: [{edit: dropout, slot: 40, slots: 2, noise: true}]
    fails: [iso20062:12.1:packets]
    tier: recommended
  - name: every-track-five-words
    about: The same five words of one packet are blank in every track.
    layout: {tracks: 8}
    edits: [{edit: dropout, slot: 100, cell: 140, cells: 70}]
    fails: [iso20062:12.1:packets]
  - name: every-track-last-packet
    about: The last packet of every track is blank.
    layout: {tracks: 8}
    edits: [{edit: dropout, slot: 386, cells: 1008}]
    fails: [iso20062:12.1:packets]
  - name: every-segment-key-and-damage
    about: No segment has its Key Overhead Packet, and each has a dropout that could hide one.
    payload: [250000]
    layout: {tracks: 18}
    edits:
      - {edit: order, place: 1023}
      - {edit: dropout, track: 1, slot: 9, slots: 3}
      - {edit: dropout, track: 5, slot: 300}
      - {edit: dropout, track: 9, slot: 90}
    fails: [iso20062:11.2.3:recorded]
  - name: every-splice-blank
    about: Blank tape stands in the place of every OWG1 trailer.
    payload: [80, 81, 82, 83, 84]
    layout:
      tracks: 194
      host: [{after: 1, do: splice}, {after: 2, do: splice}, {after: 3, do: splice},
        {after: 4, do: splice}]
    edits: [{edit: dropout, in: trailer}]
    fails: [iso20062:12.1:packets]
  - name: scratch
    about: A scratch along the tape takes parts of the same three packets of six tracks.
    layout: {tracks: 12}
    edits: [{edit: dropout, track: 0, tracks: 6, slot: 40, cell: 500, cells: 2000}]
    passes: [iso20062:11.2.6:recoverable, iso20062:11.5:code-words, iso20062:12.1:packets]
    condition: corrected
    plain: stops
    tier: required
  - name: scratch-rewritten
    about: A scratch takes the same three packets of every track, and the drive rewrites them.
    payload: [150000]
    layout: {tracks: 16}
    edits:
      - {edit: slot, do: rewrite, slot: 40, slots: 3}
      - {edit: dropout, slot: 40, slots: 3}
    passes: [iso20062:11.2.6:recoverable, iso20062:12.1:packets]
    condition: corrected
    tier: required
  - name: cell-long-in-middle
    about: 200 packets in the middle of a track average 0.053 % too long, and neither end does.
    edits:
      - {edit: cell, track: 1, cell: 99000, pm: 182530}
      - {edit: cell, track: 1, cell: 100000, pm: 182579}
      - {edit: cell, track: 1, cell: 307000, pm: 182530}
      - {edit: cell, track: 1, cell: 308000, pm: 182482}
    fails: [iso20062:13.1.1:long-term]
