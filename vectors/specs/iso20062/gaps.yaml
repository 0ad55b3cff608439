# ISO/IEC 20062. Splices, appends, tape marks and track joints (12.3).
format: 1
standard: iso20062
defaults:
  container: cells.zst
  excerpt: true
  payload: [80, 90]
  layout: {host: [{after: 1, do: splice}], to: {in: flush-spm, nth: 2}}
vectors:
  - name: splice
    about: Writing goes on after a whole splice.
    passes: [iso20062:12.3:gap-content, iso20062:12.3:splice, iso20062:12.3:spm-length,
      iso20062:12.3:owg1-length, iso20062:12.3:trailer-length]
  - name: splice-fixed
    about: A Fixed SPM follows a splice, with no data between.
    layout: {host: [{after: 1, do: splice}, {after: 1, do: splice}]}
    passes: [iso20062:12.3:gap-content, iso20062:12.3:splice, iso20062:12.3:spm-length,
      iso20062:12.3:owg1-length, iso20062:12.3:trailer-length]
  - name: splice-damaged
    about: Two tracks of an OWG1 are blank, and its last is noise.
    edits:
      - {edit: dropout, in: owg1, track: 5, tracks: 2}
      - {edit: dropout, in: owg1, track: 39, noise: true}
    passes: [iso20062:12.3:owg1-length]
    condition: corrected
    plain: stops
    tier: recommended
  - name: gap-track-noise
    about: One track of an OWG1 is noise.
    edits: [{edit: dropout, in: owg1, track: 5, noise: true}]
    condition: corrected
    plain: stops
    tier: recommended
  # A decoder that believes the EOD packet ends the data there, so this is not tried unasked.
  - name: gap-foreign-packet
    about: An OWG1 track holds an EOD packet.
    edits: [{edit: slot, in: owg1, track: 3, slot: 5, type: eod}]
    fails: [iso20062:12.3:gap-content]
    tier: alternative
  - name: gap-filler
    about: A trailer track holds Segment empty packets.
    edits: [{edit: slot, in: trailer, track: 0, slot: 300, slots: 80}]
    fails: [iso20062:12.3:gap-content]
  - name: spm-missing
    about: An OWG1 follows the data with no SPM.
    edits: [{edit: gap, in: flush-spm, nth: 1, length: 0}]
    layout: {to: {in: flush-spm, nth: 1}}
    fails: [iso20062:12.3:splice]
  - name: owg1-missing
    about: The trailer follows the SPM.
    edits: [{edit: gap, in: owg1, nth: 1, length: 0}]
    fails: [iso20062:12.3:splice]
  - name: trailer-missing
    about: Data follows the OWG1.
    edits: [{edit: gap, in: trailer, nth: 1, length: 0}]
    fails: [iso20062:12.3:splice]
  - name: spm-short
    about: A Flush SPM is three tracks.
    edits: [{edit: gap, in: flush-spm, nth: 1, length: 3}]
    fails: [iso20062:12.3:spm-length]
  - name: spm-fixed-long
    about: A Fixed SPM is five tracks.
    layout: {host: [{after: 1, do: splice}, {after: 1, do: splice}]}
    edits: [{edit: gap, in: fixed-spm, length: 5}]
    fails: [iso20062:12.3:spm-length]
  - name: owg1-short
    about: An OWG1 lacks a track.
    edits: [{edit: gap, in: owg1, nth: 1, length: 39}]
    fails: [iso20062:12.3:owg1-length]
  - name: owg1-long
    about: An OWG1 has a track too many.
    edits: [{edit: gap, in: owg1, nth: 1, length: 41}]
    fails: [iso20062:12.3:owg1-length]
  - name: trailer-long
    about: A trailer is three tracks.
    edits: [{edit: gap, in: trailer, nth: 1, length: 3}]
    fails: [iso20062:12.3:trailer-length]
  - name: trailer-short
    about: A trailer is one track, and the pair after it starts with its negative track.
    edits: [{edit: gap, in: trailer, nth: 1, length: 1}]
    fails: [iso20062:12.3:trailer-length]
  - name: append
    about: An append overwrites the second half of an OWG1.
    layout: {host: [{after: 1, do: append}]}
    passes: [iso20062:12.3:append, iso20062:12.3:owg2-length, iso20062:12.3:owg1-length]
  - name: append-late
    about: An append leaves all 20 pairs of OWG1, and skips some VPAs.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg1, nth: 1, length: 40}, {edit: gap, in: owg2, vpa: 7}]
    passes: [iso20062:12.3:append, iso20062:12.3:owg2-length]
  - name: append-too-late
    about: An append leaves 21 pairs of OWG1.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg1, nth: 1, length: 42}]
    fails: [iso20062:12.3:owg1-length]
  - name: append-mark-first
    about: An append starts with a tape mark, one pair into the OWG1.
    payload: [80, mark, 90]
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg1, nth: 1, length: 2}]
    passes: [iso20062:12.3:append, iso20062:12.3:marks]
  - name: append-same-vpa
    about: An OWG2 keeps the old VPA.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg2, vpa: -1}]
    fails: [iso20062:12.3:append]
  # 11.3.1 has a decoder discard the packets of another VPA. Where no OWG2 announces a higher one,
  # the data after it is therefore not owed, nor is a refusal.
  - name: append-older-vpa
    about: An OWG2 takes an older VPA.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg2, vpa: -2}]
    fails: [iso20062:12.3:append]
    tier: alternative
  - name: append-no-owg2
    about: An append starts with data.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg2, length: 0}]
    fails: [iso20062:12.3:append]
    tier: alternative
  - name: append-after-trailer
    about: An OWG2 follows the trailer of a whole splice.
    layout: {host: [{after: 1, do: splice}, {after: 1, do: append}]}
    edits: [{edit: gap, in: fixed-spm, length: 0}, {edit: gap, in: owg1, nth: 2, length: 0}]
    fails: [iso20062:12.3:append]
  - name: append-data-after-trailer
    about: Data under a new VPA follows the trailer of a whole splice.
    layout: {host: [{after: 1, do: splice}, {after: 1, do: append}]}
    edits:
      - {edit: gap, in: fixed-spm, length: 0}
      - {edit: gap, in: owg1, nth: 2, length: 0}
      - {edit: gap, in: owg2, length: 0}
    fails: [iso20062:12.3:append]
    tier: alternative
  - name: owg2-short
    about: An OWG2 lacks a track.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg2, length: 19}]
    fails: [iso20062:12.3:owg2-length]
  - name: owg2-long
    about: An OWG2 has a track too many.
    layout: {host: [{after: 1, do: append}]}
    edits: [{edit: gap, in: owg2, length: 21}]
    fails: [iso20062:12.3:owg2-length]
  - name: marks
    about: File marks and Set marks in a row.
    payload: [80, mark, mark, set-mark, mark, 90]
    layout: {host: []}
    passes: [iso20062:12.3:marks, iso20062:12.3:marks-in-a-row]
    quick: true
  - name: marks-long
    about: Each mark is three pairs long.
    payload: [80, mark, mark, 90]
    layout: {host: []}
    edits: [{edit: gap, in: file-mark, length: 6}]
    passes: [iso20062:12.3:marks, iso20062:12.3:marks-in-a-row]
  - name: mark-lost
    about: The first of two marks is blank, and the counts tell of it.
    payload: [80, mark, mark, 90]
    layout: {host: []}
    edits: [{edit: dropout, in: file-mark, nth: 1}]
    passes: [iso20062:11.4:mark-counts]
    condition: corrected
    plain: stops
    tier: recommended
  - name: marks-257
    about: The 257th mark in a row comes after a splice.
    payload: [{mark: file, count: 257}]
    layout: {host: [], to: {in: mark-spm, nth: 2}}
    passes: [iso20062:12.3:marks-in-a-row]
  - name: marks-too-many
    about: 257 marks stand in a row.
    payload: [{mark: file, count: 257}]
    layout: {host: [], to: {in: mark-spm}}
    edits:
      - {edit: gap, in: mark-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: trailer, nth: 1, length: 0}
    fails: [iso20062:12.3:marks-in-a-row]
  - name: marks-300
    about: 300 marks of both kinds stand in a row, each one track long.
    payload: [{mark: file, count: 150}, {mark: set, count: 150}]
    layout: {host: [], to: {in: mark-spm}}
    edits:
      - {edit: gap, in: file-mark, length: 1}
      - {edit: gap, in: set-mark, length: 1}
      - {edit: gap, in: mark-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: trailer, nth: 1, length: 0}
    fails: [iso20062:12.3:marks-in-a-row]
  - name: marks-fixed-spm
    about: A Fixed SPM follows the marks.
    payload: [80, mark, mark, 90]
    layout: {host: []}
    edits: [{edit: gap, in: mark-spm, type: fixed-spm}]
    fails: [iso20062:12.3:marks]
  - name: marks-no-spm
    about: An OWG1 follows the marks.
    payload: [80, mark, mark, 90]
    layout: {host: []}
    edits: [{edit: gap, in: mark-spm, length: 0}]
    fails: [iso20062:12.3:marks]
  - name: marks-unspliced
    about: A mark follows flushed data with no splice.
    payload: [80, mark, mark, 90]
    layout: {host: [], to: {in: flush-spm}}
    edits:
      - {edit: gap, in: flush-spm, nth: 1, length: 0}
      - {edit: gap, in: owg1, nth: 1, length: 0}
      - {edit: gap, in: trailer, nth: 1, length: 0}
    warns: [iso20062:12.3:marks]
    tier: required
  - name: marks-short-owg1
    about: The OWG1 after the marks is 10 pairs, and its length is only inferred.
    payload: [80, mark, mark, 90]
    layout: {host: []}
    edits: [{edit: gap, in: owg1, nth: 2, length: 20}]
    warns: [iso20062:12.3:owg1-length]
    tier: required
  - name: joint
    about: The speed is halved in the middle of a segment's data.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}], to: {in: flush-spm}}
    passes: [iso20062:12.3:joint]
  - name: joint-single-tracks
    about: A joint has one dummy track of each kind.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}], to: {in: flush-spm}}
    edits: [{edit: gap, in: post-dummy, length: 1}, {edit: gap, in: pre-dummy, length: 1}]
    passes: [iso20062:12.3:joint]
  - name: joint-no-post
    about: A joint has no Post data dummy track.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}], to: {in: flush-spm}}
    edits: [{edit: gap, in: post-dummy, length: 0}]
    fails: [iso20062:12.3:joint]
  - name: joint-no-pre
    about: A joint has no Pre data dummy track.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}], to: {in: flush-spm}}
    edits: [{edit: gap, in: pre-dummy, length: 0}]
    fails: [iso20062:12.3:joint]
  - name: joint-missing
    about: The speed changes between two data tracks.
    payload: [70000, 80]
    layout: {host: [{after: 1, do: joint}], to: {in: flush-spm}}
    edits: [{edit: gap, in: post-dummy, length: 0}, {edit: gap, in: pre-dummy, length: 0}]
    fails: [iso20062:12.3:joint]
