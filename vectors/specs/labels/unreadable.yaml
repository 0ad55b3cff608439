# Blocks that the image flags as read with an error. None is held against the labels.
format: 1
standard: labels
defaults:
  container: tap
  layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
vectors:
  - name: readable
    about: No block is flagged.
    passes: [image:records:readable, image:file:complete]
  - name: unreadable-data
    about: A data block is flagged, and still counts.
    edits: [{record: 5, bad: true}]
    fails: [image:records:readable]
    passes: [labels:trailer:block-count, labels:file:block-length]
  - name: unreadable-noise
    about: A flagged block that EOF1 does not count may be noise.
    edits: [{record: 5, bad: true}, {record: 7, at: 55, text: "000002"}]
    fails: [image:records:readable]
  - name: unreadable-vol1
    about: The first block is flagged.
    edits: [{record: 1, bad: true}]
    fails: [image:records:readable]
  - name: unreadable-eof1
    about: EOF1 is flagged.
    edits: [{record: 7, bad: true}]
    fails: [image:records:readable]
  - name: unreadable-mark
    about: A flagged block stands in place of the mark after the data.
    layout: {tape: "VOL1 HDR1 HDR2 * 4 EOF1 EOF2 * *"}
    edits: [{record: 7, bad: true}]
    fails: [image:records:readable]
  - name: unreadable-end
    about: The tape ends with flagged blocks, which may be its marks and trailer.
    layout: {tape: "VOL1 HDR1 * 5"}
    edits: [{record: 4, bad: true}, {record: 5, bad: true}, {record: 6, bad: true}, {record: 7, bad: true}]
    fails: [image:records:readable]
