# ISO/IEC 20062. Syncs, code words, tones, and the lengths of cells and tracks (11.5, 12.1, 13.1,
# 14.6).
format: 1
standard: iso20062
defaults: {container: cells.zst, excerpt: true, payload: [3000], layout: {tracks: 4}}
vectors:
  - name: channel-sound
    about: Data tracks and gap tracks of both azimuths.
    passes: [iso20062:11.5:sync, iso20062:11.5:code-words, iso20062:12.1:packets,
      iso20062:12.1:centre, iso20062:12.1:track-sync, iso20062:12.1:border,
      iso20062:13.1.1:long-term, iso20062:14.6:length]
  - name: bit-shift-pattern
    about: Every byte stands between two of the highest density, for measuring bit shift by annex H.
    payload: []
    layout: {pattern: bit-shift}
    passes: [iso20062:11.5:sync, iso20062:11.5:code-words, iso20062:12.1:packets,
      iso20062:12.1:centre, iso20062:12.1:track-sync, iso20062:12.1:border,
      iso20062:13.1.1:long-term, iso20062:14.6:length]
  - name: start-level-1
    about: The tracks start at level 1 with a DSV of 2.
    edits: [{edit: tone, level: 1, dsv: 2}]
    passes: [iso20062:11.5:code-words]
  - name: start-dsv-negative
    about: The tracks start with a DSV of -2.
    edits: [{edit: tone, dsv: -2}]
    passes: [iso20062:11.5:code-words]
  - name: word-in-data
    about: A data byte takes the second-best pattern.
    edits: [{edit: word, track: 0, slot: 4, word: 10}]
    fails: [iso20062:11.5:code-words]
  - name: word-in-gap
    about: A byte of a control packet takes the second-best pattern.
    edits: [{edit: word, track: 3, slot: 386, word: 60}]
    fails: [iso20062:11.5:code-words]
  - name: word-in-each-packet
    about: Every packet has a second-best pattern.
    edits: [{edit: word}]
    fails: [iso20062:11.5:code-words]
  - name: word-beside-damage
    about: A junction cell is changed in a track that has a dropout too.
    edits: [{edit: flip, track: 0, slot: 4, cell: 140}, {edit: dropout, track: 0, slot: 300}]
    passes: [iso20062:11.5:code-words]
    condition: corrected
    plain: stops
    tier: required
  - name: word-first-of-packet
    about: The first byte of a packet that has a choice takes the second-best pattern.
    edits: [{edit: word, track: 1, slot: 200}]
    fails: [iso20062:11.5:code-words]
  - name: word-junction-changed
    about: A junction cell is changed, and the later choices show that the writer had it right.
    edits: [{edit: flip, track: 0, slot: 4, cell: 140}]
    passes: [iso20062:11.5:code-words]
    condition: corrected
    tier: required
  - name: word-junction-twice
    about: Two junction cells of a track are changed, and nothing else is.
    edits: [{edit: flip, track: 0, slot: 4, slots: 2, step: 9, cell: 140}]
    passes: [iso20062:11.5:code-words]
    condition: corrected
    tier: required
  - name: word-junction-recurs
    about: The same junction cell is changed in every track.
    edits: [{edit: flip, slot: 4, cell: 140}]
    fails: [iso20062:11.5:code-words]
  - name: word-level-changed
    about: An X that may have either value is changed, so that later choices seem wrong.
    edits: [{edit: flip, track: 0, slot: 7, cell: -16}]
    passes: [iso20062:11.5:code-words]
    condition: corrected
    tier: required
  - name: pattern-foreign
    about: A byte is always recorded as a pattern that table G.1 does not have.
    edits: [{edit: pattern, value: 0x5A, cells: 0x2050}]
    fails: [iso20062:11.5:code-words]
  - name: pattern-of-other-byte
    about: A byte is always recorded as a pattern of byte (22).
    edits: [{edit: pattern, value: 0x5A, cells: 0x0AAA}]
    fails: [iso20062:11.5:code-words]
  - name: pattern-foreign-once
    about: One word keeps the run limits but is not in the table, and its packet corrects it.
    edits: [{edit: pattern, track: 0, slot: 0, value: 0x08, cells: 0x2050}]
    passes: [iso20062:11.5:code-words]
    condition: corrected
    tier: required
  - name: pattern-missing-pulse
    about: One word lacks a transition, and its packet corrects it.
    edits: [{edit: dropout, track: 3, slot: 9, cell: 701, cells: 4}]
    passes: [iso20062:11.5:code-words]
    plain: stops
    tier: required
  - name: sync-x-zero
    about: X is ZERO wherever the runs allow it.
    edits: [{edit: sync, form: zero-x}]
    passes: [iso20062:11.5:sync, iso20062:11.5:code-words]
  - name: sync-after-only
    about: There is no sync before the first packet.
    edits: [{edit: sync, slot: 0, form: none}]
    passes: [iso20062:11.5:sync, iso20062:12.1:track-sync, iso20062:14.6:length]
  - name: sync-before-only
    about: There is no sync after the last packet.
    edits: [{edit: sync, slot: 387, form: none}]
    passes: [iso20062:11.5:sync, iso20062:12.1:border, iso20062:14.6:length]
  - name: sync-between-only
    about: There is no sync at either end of a track.
    edits: [{edit: sync, track: 0, slot: 0, slots: 2, step: 387, form: none}]
    fails: [iso20062:11.5:sync]
  - name: sync-missing
    about: Two packets have no sync between them.
    edits: [{edit: sync, track: 0, slot: 7, form: none}]
    fails: [iso20062:11.5:sync]
  - name: sync-other
    about: One sync has a transition moved by a cell, which makes a run of 7 of the 8.
    edits: [{edit: sync, track: 1, slot: 7, cells: 0x8810}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-other-first
    about: The first sync of a track has a transition too many.
    edits: [{edit: sync, track: 0, slot: 0, cells: 0x8888}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-other-first-beside-damage
    about: The first sync has a transition too many, and the last packet is damaged.
    edits:
      - {edit: sync, track: 0, slot: 0, cells: 0x8888}
      - {edit: dropout, track: 0, slot: 386, cell: 140, cells: 14}
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-other-all
    about: Every sync is another pattern.
    edits: [{edit: sync, cells: 0x8888}]
    fails: [iso20062:11.5:sync]
  - name: sync-x-wrong
    about: X takes its other value in a whole track, whatever the runs.
    edits: [{edit: sync, track: 0, form: other-x}]
    fails: [iso20062:11.5:sync]
  - name: sync-blank
    about: A dropout takes one sync and nothing else.
    edits: [{edit: dropout, track: 0, slot: 7, cell: -16, cells: 16}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-missing-pulse
    about: One sync lacks a transition.
    edits: [{edit: flip, track: 0, slot: 7, cell: -4}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-missing-pulses
    about: The same sync lacks a transition in every track.
    edits: [{edit: flip, slot: 7, cell: -4}]
    fails: [iso20062:11.5:sync]
  - name: sync-blank-twice
    about: Two syncs of a track are blank, and nothing else is.
    edits: [{edit: dropout, track: 0, slot: 7, slots: 2, step: 50, cell: -16, cells: 16}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-noise
    about: A click of noise changes three cells of one sync.
    edits: [{edit: flip, track: 0, slot: 7, cell: -10, cells: 3}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-all-noise
    about: Noise covers one sync and nothing else.
    edits: [{edit: sync, track: 0, slot: 7, cells: 0x965D}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-extra-transition
    about: One sync has a transition in its long run.
    edits: [{edit: flip, track: 0, slot: 7, cell: -8}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    plain: stops
    tier: required
  - name: sync-inverted
    about: Every cell of one sync is inverted.
    edits: [{edit: flip, track: 0, slot: 7, cell: -16, cells: 16}]
    fails: [iso20062:11.5:sync]
  - name: sync-blank-last
    about: A dropout takes the last sync of a negative track and part of its clean-up byte.
    edits: [{edit: dropout, track: 1, cell: 401454, cells: 20}]
    passes: [iso20062:11.5:sync]
    condition: corrected
    tier: required
  - name: sync-17
    about: Every sync has the 17 cells that are printed, which is a rival reading.
    edits: [{edit: sync, form: long}]
    warns: [iso20062:11.5:sync]
    tier: alternative
  - name: sync-17-once
    about: One sync has 17 cells.
    edits: [{edit: sync, track: 0, slot: 7, form: long}]
    fails: [iso20062:11.5:sync]
  - name: packets-386
    about: A track lacks a packet, and so is too short as well.
    edits: [{edit: count, track: 2, add: -1}]
    fails: [iso20062:12.1:packets, iso20062:14.6:length]
  - name: packets-388
    about: A negative track has a packet too many, and so is too long as well.
    edits: [{edit: count, track: 3, add: 1}]
    fails: [iso20062:12.1:packets, iso20062:14.6:length]
  - name: no-packets
    about: No track holds anything but noise.
    edits: [{edit: dropout, noise: true}]
    fails: [iso20062:12.1:packets]
  - name: centre-moved
    about: The Normal Control Packet is one slot late.
    edits: [{edit: slot, do: swap, track: 0, slot: 193, with: 194}]
    fails: [iso20062:12.1:centre]
  - name: centre-missing
    about: A gap track has no Normal Control Packet.
    edits: [{edit: slot, track: 3, slot: 193, type: flush-spm}]
    fails: [iso20062:12.1:centre]
  - name: centre-twice
    about: A track has a second Normal Control Packet.
    edits: [{edit: slot, track: 1, slot: 300, type: normal}]
    fails: [iso20062:12.1:centre]
  - name: tones-other-phase
    about: Each tone is a cell longer, and ends in the other phase.
    edits: [{edit: tone, lead: 1, trail: 1}]
    passes: [iso20062:12.1:track-sync, iso20062:12.1:border, iso20062:11.5:sync]
  - name: tones-longest
    about: The tone at the start of each track is two cells longer.
    edits: [{edit: tone, lead: 2}]
    passes: [iso20062:12.1:track-sync, iso20062:12.1:border]
  - name: track-sync-short
    about: The track sync area is a Channel byte short.
    edits: [{edit: tone, track: 0, lead: -14}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-long
    about: The track sync area is three cells too long.
    edits: [{edit: tone, track: 2, lead: 3}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-irregular
    about: The track sync area has a transition too many.
    edits: [{edit: flip, track: 0, cell: 901}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-cells-short
    about: The track sync area is four cells short, and starts at the start of its track.
    edits: [{edit: tone, track: 0, lead: -4}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-missing-pulse
    about: The track sync area lacks a transition.
    edits: [{edit: flip, track: 0, cell: 900}]
    warns: [iso20062:12.1:track-sync]
    tier: recommended
  - name: track-sync-missing-pulses
    about: The track sync area of each positive track lacks the same transition.
    edits: [{edit: flip, track: 0, cell: 900}, {edit: flip, track: 2, cell: 900}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-click
    about: A click of noise changes two cells of the track sync area.
    edits: [{edit: flip, track: 0, cell: 901, cells: 2}]
    warns: [iso20062:12.1:track-sync]
    tier: recommended
  - name: track-sync-clicks
    about: Two clicks of noise each change two cells of the track sync area.
    edits:
      - {edit: flip, track: 0, cell: 901, cells: 2}
      - {edit: flip, track: 0, cell: 921, cells: 2}
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: recommended
  - name: track-sync-other-pattern
    about: Three cells of the track sync area are inverted, which leaves legal runs.
    edits: [{edit: flip, track: 0, cell: 900, cells: 3}]
    fails: [iso20062:12.1:track-sync]
  - name: track-sync-dropout
    about: A dropout takes part of the track sync area.
    edits: [{edit: dropout, track: 0, cell: 500, cells: 200}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: recommended
  - name: track-sync-noise
    about: Noise covers part of the track sync area.
    edits: [{edit: dropout, track: 0, cell: 500, cells: 200, noise: true}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: recommended
  - name: track-sync-dropout-at-start
    about: A dropout takes the first cells of a track.
    edits: [{edit: dropout, track: 0, cells: 300}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    tier: recommended
  - name: track-sync-mostly-blank
    about: A dropout takes most of the track sync area, from its start.
    edits: [{edit: dropout, track: 0, cells: 1500}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    tier: recommended
  - name: track-sync-mostly-noise
    about: Noise covers most of the track sync area.
    edits: [{edit: dropout, track: 0, cell: 200, cells: 1400, noise: true}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: recommended
  - name: track-sync-lost-with-sync
    about: A dropout takes the track sync area and the sync after it.
    edits: [{edit: dropout, track: 0, cells: 1802}]
    warns: [iso20062:12.1:track-sync]
    tier: required
  - name: track-sync-noise-into-sync
    about: Noise runs from the track sync area into the sync.
    edits: [{edit: dropout, track: 0, cell: 1600, cells: 206, noise: true}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    plain: stops
    tier: required
  - name: track-sync-lost-with-packet
    about: A dropout ends in the first packet, whose rest is no tone.
    edits: [{edit: dropout, track: 0, cells: 1900}]
    passes: [iso20062:12.1:packets]
    tier: required
  - name: track-sync-unwritten
    about: The track sync area is blank from end to end, and nothing else is.
    edits: [{edit: dropout, track: 0, cells: 1792}]
    fails: [iso20062:12.1:track-sync]
  - name: border-unwritten
    about: The Border zone of a negative track is blank, and nothing else is.
    edits: [{edit: dropout, track: 1, cells: 3374}]
    fails: [iso20062:12.1:border]
  - name: border-mostly-blank
    about: A dropout takes most of a Border zone, but neither end.
    edits: [{edit: dropout, track: 0, cell: 398500, cells: 2500}]
    passes: [iso20062:12.1:border]
    condition: corrected
    plain: stops
    tier: recommended
  - name: border-lost-with-tone
    about: A dropout takes a Border zone and part of the track sync area.
    edits: [{edit: dropout, track: 1, cells: 4500}]
    passes: [iso20062:12.1:track-sync]
    condition: corrected
    tier: recommended
  - name: clean-up-lookalike
    about: A dropout leaves a few cells of the last packet of a negative track.
    edits: [{edit: dropout, track: 1, cell: 400454}]
    passes: [iso20062:12.1:packets]
    plain: stops
    tier: recommended
  - name: border-short
    about: The Border zone of a positive track has 241 Channel bytes.
    edits: [{edit: tone, track: 0, trail: -14}]
    fails: [iso20062:12.1:border]
  - name: border-long
    about: The Border zone of a negative track has 242 Channel bytes.
    edits: [{edit: tone, track: 1, lead: 14}]
    fails: [iso20062:12.1:border]
  - name: border-cells-long
    about: The Border zone of a negative track is three cells too long.
    edits: [{edit: tone, track: 1, lead: 3}]
    fails: [iso20062:12.1:border]
  - name: border-end-blank
    about: A dropout takes the outer end of a Border zone, and with it the length of the track.
    edits: [{edit: dropout, track: 0, cell: 401184}]
    passes: [iso20062:12.1:border]
    condition: corrected
    tier: recommended
  - name: border-end-lost-with-sync
    about: A dropout takes a whole Border zone and the end of the sync before it.
    edits: [{edit: dropout, track: 0, cell: 398090}]
    warns: [iso20062:12.1:border]
    tier: recommended
  - name: border-ends-alike
    about: The Border zones of two tracks are short by the same odd amount.
    edits: [{edit: tone, track: 0, trail: -20}, {edit: tone, track: 2, trail: -20}]
    fails: [iso20062:12.1:border]
  - name: border-far-short
    about: A Border zone lacks 20 Channel bytes, and its track is too short as well.
    edits: [{edit: tone, track: 0, trail: -280}]
    fails: [iso20062:12.1:border, iso20062:14.6:length]
  - name: border-missing-pulse
    about: The Border zone lacks a transition.
    edits: [{edit: flip, track: 0, cell: 400000}]
    warns: [iso20062:12.1:border]
    tier: recommended
  - name: border-irregular
    about: The Border zone has a transition too many.
    edits: [{edit: flip, track: 0, cell: 400001}]
    fails: [iso20062:12.1:border]
  - name: border-after-negative
    about: A tone follows the packets of a negative track.
    edits: [{edit: tone, track: 1, trail: 280}]
    fails: [iso20062:12.1:border]
  - name: clean-up-blank
    about: The clean-up byte has no transitions.
    edits: [{edit: tone, track: 1, trail: -14}]
    passes: [iso20062:12.1:border]
  - name: cell-longest
    about: The cell is 0.05 % too long, to the picometre.
    edits: [{edit: cell, pm: 182573}]
    passes: [iso20062:13.1.1:long-term, iso20062:14.6:length]
  - name: cell-too-long
    about: The cell is 0.06 % too long.
    edits: [{edit: cell, pm: 182592}]
    fails: [iso20062:13.1.1:long-term]
  - name: cell-too-short
    about: The cell is 0.06 % too short, in tracks that 17-cell syncs keep long enough.
    edits: [{edit: cell, pm: 182372}, {edit: sync, form: long}]
    fails: [iso20062:13.1.1:long-term]
    warns: [iso20062:11.5:sync]
  - name: cell-shortest
    about: The cell is 0.05 % too short, in tracks that 17-cell syncs keep long enough.
    edits: [{edit: cell, pm: 182391}, {edit: sync, form: long}]
    passes: [iso20062:13.1.1:long-term]
    warns: [iso20062:11.5:sync]
    tier: alternative
  - name: cell-long-in-200
    about: The first 200 packets average 0.0506 % too long, though 201 would not.
    edits:
      - {edit: cell, track: 1, pm: 182575}
      - {edit: cell, track: 1, cell: 87104, pm: 182574}
      - {edit: cell, track: 1, cell: 209984, pm: 182483}
    fails: [iso20062:13.1.1:long-term]
  - name: cell-long-in-199
    about: The first 199 packets average just too long, but 200 do not.
    edits:
      - {edit: cell, track: 1, pm: 182574}
      - {edit: cell, track: 1, cell: 86688, pm: 182573}
      - {edit: cell, track: 1, cell: 208960, pm: 182482}
    passes: [iso20062:13.1.1:long-term]
  - name: short-term-greatest
    about: The cell swells by 0.1 % for a few packets, in steps of 0.05 %.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182573}
      - {edit: cell, track: 1, cell: 10000, pm: 182664}
      - {edit: cell, track: 1, cell: 11000, pm: 182573}
      - {edit: cell, track: 1, cell: 12000, pm: 182482}
    passes: [iso20062:13.1.1:long-term]
  - name: short-term-long
    about: The cell swells by 0.12 % at the end of a track.
    edits:
      - {edit: cell, track: 1, cell: 398000, pm: 182555}
      - {edit: cell, track: 1, cell: 399000, pm: 182628}
      - {edit: cell, track: 1, cell: 400000, pm: 182701}
    fails: [iso20062:13.1.2:short-term]
  - name: short-term-short
    about: The cell shrinks by 0.12 % at the end of a track.
    edits:
      - {edit: cell, track: 1, cell: 398000, pm: 182409}
      - {edit: cell, track: 1, cell: 399000, pm: 182336}
      - {edit: cell, track: 1, cell: 400000, pm: 182263}
    fails: [iso20062:13.1.2:short-term]
  - name: short-term-just-long
    about: The cell swells by 0.102 % for one packet, in steps of 0.034 %.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182544}
      - {edit: cell, track: 1, cell: 10000, pm: 182606}
      - {edit: cell, track: 1, cell: 11000, pm: 182668}
      - {edit: cell, track: 1, cell: 12000, pm: 182606}
      - {edit: cell, track: 1, cell: 13000, pm: 182544}
      - {edit: cell, track: 1, cell: 14000, pm: 182482}
    fails: [iso20062:13.1.2:short-term]
  - name: short-term-just-short
    about: The cell shrinks by 0.102 % for one packet, in steps of 0.034 %.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182420}
      - {edit: cell, track: 1, cell: 10000, pm: 182358}
      - {edit: cell, track: 1, cell: 11000, pm: 182296}
      - {edit: cell, track: 1, cell: 12000, pm: 182358}
      - {edit: cell, track: 1, cell: 13000, pm: 182420}
      - {edit: cell, track: 1, cell: 14000, pm: 182482}
    fails: [iso20062:13.1.2:short-term]
  - name: rate-just-over
    about: The cell grows by 0.052 % at once, and returns in two steps.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182577}
      - {edit: cell, track: 1, cell: 10000, pm: 182529}
      - {edit: cell, track: 1, cell: 11000, pm: 182482}
    fails: [iso20062:13.1.3:rate-of-change]
  - name: rate-up
    about: The cell grows by 0.06 % at once.
    edits: [{edit: cell, track: 1, cell: 390000, pm: 182592}]
    fails: [iso20062:13.1.3:rate-of-change]
  - name: rate-down
    about: The cell shrinks by 0.06 % for 64 cells.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182372}
      - {edit: cell, track: 1, cell: 9064, pm: 182482}
    fails: [iso20062:13.1.3:rate-of-change]
  - name: rate-averaged
    about: A jump of 0.197 % lasts for 8 cells, which is 0.049 % over 32.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182842}
      - {edit: cell, track: 1, cell: 9008, pm: 182482}
    passes: [iso20062:13.1.1:long-term]
  - name: rate-averaged-over
    about: A jump of 0.206 % lasts for 8 cells, which is 0.0515 % over 32.
    edits:
      - {edit: cell, track: 1, cell: 9000, pm: 182858}
      - {edit: cell, track: 1, cell: 9008, pm: 182482}
    fails: [iso20062:13.1.3:rate-of-change]
  - name: track-shortest
    about: Cells 0.022 % short leave the track just long enough.
    edits: [{edit: cell, pm: 182442}]
    passes: [iso20062:14.6:length]
  - name: track-too-short
    about: Cells 0.04 % short are allowed, but leave the track too short.
    edits: [{edit: cell, pm: 182409}]
    fails: [iso20062:14.6:length]
