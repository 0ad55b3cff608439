# Where labels and tape marks stand.
format: 1
standard: labels
defaults:
  container: tap
  layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
vectors:
  - name: one-file
    about: One file of three blocks.
    passes: [labels:structure:order, labels:structure:marks, labels:structure:end, labels:header:block-count]
    condition: sound
  - name: ibm-two-files
    about: Two files under EBCDIC labels.
    layout: {scheme: ibm, tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    container: aws
    passes: [labels:structure:order, labels:structure:marks, labels:structure:end, labels:header:block-count, labels:file:sequence]
  - name: empty-file
    about: The two marks round an empty file do not end the volume.
    layout: {tape: "VOL1 HDR1 HDR2 * * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    passes: [labels:structure:marks, labels:trailer:block-count, labels:file:sequence]
    condition: sound
  - name: continued
    about: The file goes on in the next volume.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOV1 EOV2 * *"}
    passes: [labels:structure:end, labels:trailer:block-count]
    condition: sound
  - name: ibm-continued-one-mark
    about: One mark closes IBM EOV labels.
    layout: {scheme: ibm, tape: "VOL1 HDR1 HDR2 * 3 * EOV1 EOV2 *"}
    passes: [labels:structure:end]
    condition: sound
  - name: ibm-scratch
    about: A scratch volume has an HDR1 of zeros and one mark.
    layout: {scheme: ibm, tape: "VOL1 HDR1 *"}
    edits: [{record: 2, at: 5, text: "0000000000000000000000000000000000000000000000000000000000000000000000000000"}]
    passes: [labels:structure:end]
    condition: sound
  - name: unlabelled
    about: A tape without labels is not at fault.
    layout: {tape: "3 * 2 * *"}
  - name: unlabelled-vol1-data
    about: A long first block that starts with VOL1 is data.
    layout: {tape: "3 * *"}
    edits: [{record: 1, size: 512, text: VOL1}]
  - name: long-labels
    about: A label block may be longer than 80 bytes.
    edits: [{record: 1, size: 128}, {record: 2, size: 128}, {record: 7, size: 128}]
    passes: [labels:structure:order, labels:trailer:block-count]
  - name: long-vol1-then-block
    about: A VOL1 of 512 bytes is a label, though a block that is none follows it.
    layout: {tape: "VOL1 1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    edits: [{record: 1, size: 512}]
    fails: [labels:structure:order]
    passes: [labels:trailer:block-count]
    warns: [image:data:suspect]
    condition: suspect
  - name: unlabelled-blocked-labels
    about: A first block that holds VOL1 and HDR1 together is data.
    layout: {tape: "VOL1 3 * *"}
    edits: [{record: 1, size: 160}, {record: 1, at: 81, text: HDR1}]
    condition: sound
  - name: data-like-labels
    about: Data blocks start with HDR1 and with this file's EOF1.
    edits: [{record: 4, at: 1, text: "HDR1"}, {record: 6, at: 1, text: "EOF1FILE.1           "}]
    passes: [labels:structure:order, labels:structure:marks, labels:trailer:block-count]
    condition: sound
  - name: old-data-past-end
    about: Blocks after the two closing marks are not judged.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * * 4 * EOF1"}
    passes: [labels:structure:end]
    warns: [image:data:suspect]
    condition: suspect
  - name: first-labels-only
    about: HDR2 and EOF2 are optional.
    layout: {tape: "VOL1 HDR1 * 3 * EOF1 * *"}
    passes: [labels:structure:order, labels:trailer:repeats-header]
  - name: excerpt-ends-in-data
    about: An excerpt needs no trailer.
    layout: {tape: "VOL1 HDR1 HDR2 * 3"}
    excerpt: true
    passes: [labels:structure:order]
    condition: sound
  - name: hdr1-missing
    about: HDR2 follows VOL1.
    layout: {tape: "VOL1 HDR2 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: hdr1-missing-second-file
    about: The second file opens with HDR2.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: header-labels-swapped
    about: HDR2 stands before HDR1.
    layout: {tape: "VOL1 HDR2 HDR1 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: hdr1-twice
    about: The header group has two HDR1 labels.
    layout: {tape: "VOL1 HDR1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: eof1-missing
    about: The trailer group opens with EOF2.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-labels-swapped
    about: EOF2 stands before EOF1.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF2 EOF1 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-missing
    about: The next header follows the data.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-mixed
    about: EOV2 follows EOF1.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOV2 * *"}
    fails: [labels:structure:order]
  - name: block-after-vol1
    about: A boot block stands between VOL1 and HDR1.
    layout: {tape: "VOL1 1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-inside-data
    about: After a mark among the data, a trailer is due.
    layout: {tape: "VOL1 HDR1 HDR2 * 2 * 1 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: optional-all
    about: Every kind of optional label, in its place.
    layout: {tape: "VOL1 VOL2 UVL1 HDR1 HDR2 HDR3 UHLA * 3 * EOF1 EOF2 EOF3 UTLA * *"}
    passes: [labels:structure:optional-labels]
  - name: optional-number-skipped
    about: HDR4 follows HDR2.
    layout: {tape: "VOL1 HDR1 HDR2 HDR4 * 3 * EOF1 EOF2 * *"}
    warns: [labels:structure:optional-labels]
  - name: optional-user-first
    about: A user label stands before EOF3.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 UTL1 EOF3 * *"}
    warns: [labels:structure:optional-labels]
  - name: optional-volume-skipped
    about: VOL3 follows VOL1.
    layout: {tape: "VOL1 VOL3 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    warns: [labels:structure:optional-labels]
  - name: mark-after-vol1
    about: A mark stands between VOL1 and HDR1.
    layout: {tape: "VOL1 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-missing-after-header
    about: Data follows HDR2 at once.
    layout: {tape: "VOL1 HDR1 HDR2 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-missing-after-data
    about: EOF1 follows the data at once.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-missing-in-empty-file
    about: An empty file has one mark, and another file follows.
    layout: {scheme: ibm, tape: "VOL1 HDR1 HDR2 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-missing-after-trailer
    about: HDR1 follows EOF2 at once.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-doubled-after-data
    about: Two marks stand before EOF1.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * * EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: end-in-data
    about: The tape ends among the data.
    layout: {tape: "VOL1 HDR1 HDR2 * 3"}
    fails: [labels:structure:end]
    condition: damaged
  - name: end-without-trailer
    about: Two marks follow the data, and no trailer.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * *"}
    fails: [labels:structure:end]
    condition: damaged
  - name: end-without-marks
    about: Nothing follows EOF2.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2"}
    fails: [labels:structure:end]
    warns: [image:data:suspect]
    condition: suspect
  - name: end-one-mark
    about: One mark follows the last trailer.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 *"}
    fails: [labels:structure:end]
    passes: [labels:file:block-length]
    warns: [image:data:suspect]
    condition: suspect
  - name: end-file-after-eov
    about: A file follows EOV labels.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOV1 EOV2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    fails: [labels:structure:end]
  - name: ibm-end-one-mark
    about: Real IBM tapes end with one mark too.
    layout: {scheme: ibm, tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 *"}
    warns: [labels:structure:end, image:data:suspect]
    condition: suspect
  - name: end-without-file
    about: Two marks follow VOL1.
    layout: {tape: "VOL1 * *"}
    warns: [labels:structure:end]
  - name: optional-nine
    about: A group has all nine labels.
    layout: {tape: "VOL1 HDR1 HDR2 HDR3 HDR4 HDR5 HDR6 HDR7 HDR8 HDR9 * 3 * EOF1 EOF2 * *"}
    passes: [labels:structure:marks, labels:structure:optional-labels]
  - name: header-missing
    about: A mark and the data follow VOL1.
    layout: {tape: "VOL1 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: vol1-twice
    about: The volume has two VOL1 labels.
    layout: {tape: "VOL1 VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    fails: [labels:structure:order]
    warns: [image:data:suspect]
    condition: suspect
  - name: vol1-missing
    about: Without VOL1 a tape is unlabelled, and its wrong count is only data.
    layout: {tape: "HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
    edits: [{record: 6, at: 55, text: "000009"}]
  - name: vol1-after-mark
    about: A tape that starts with a mark is unlabelled.
    layout: {tape: "* VOL1 3 * *"}
  - name: marks-missing-in-empty-file
    about: The trailer follows the header at once.
    layout: {tape: "VOL1 HDR1 HDR2 EOF1 EOF2 * *"}
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: mark-missing-before-long-trailer
    about: An EOF1 of 512 bytes follows the data at once.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 EOF1 EOF2 * *"}
    edits: [{record: 7, size: 512}]
    fails: [labels:structure:marks]
    warns: [image:data:suspect]
    condition: suspect
  - name: end-after-vol1
    about: Nothing follows VOL1.
    layout: {tape: "VOL1"}
    fails: [labels:structure:end]
    condition: damaged
  - name: end-scratch-header-after-file
    about: An HDR1 of zeros ends only a volume that has no file.
    layout: {scheme: ibm, tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR1 *"}
    edits: [{record: 9, at: 5, text: "0000000000000000000000000000000000000000000000000000000000000000000000000000"}]
    fails: [labels:structure:end]
    warns: [labels:file:sequence]
    condition: damaged
