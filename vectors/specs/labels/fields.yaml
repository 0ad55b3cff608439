# What labels say. Records 1 to 3 are VOL1, HDR1 and HDR2; 7 and 8 are EOF1 and EOF2.
format: 1
standard: labels
defaults:
  container: tap
  layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * *"}
vectors:
  - name: header-count-one
    about: HDR1 counts one block.
    edits: [{record: 2, at: 55, text: "000001"}]
    fails: [labels:header:block-count]
  - name: header-count-blank
    about: The count in HDR1 is blank.
    edits: [{record: 2, at: 55, text: "      "}]
    fails: [labels:header:block-count]
  - name: header-count-final
    about: HDR1 holds the count that belongs in EOF1.
    layout: {scheme: ibm}
    edits: [{record: 2, at: 55, text: "000003"}]
    fails: [labels:header:block-count]
  - name: count-one-more
    about: EOF1 counts a block too many.
    edits: [{record: 7, at: 55, text: "000004"}]
    fails: [labels:trailer:block-count]
    condition: damaged
  - name: count-one-less
    about: EOV1 counts a block too few.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOV1 EOV2 * *"}
    edits: [{record: 7, at: 55, text: "000002"}]
    fails: [labels:trailer:block-count]
    warns: [image:data:suspect]
    condition: suspect
  - name: count-not-digits
    about: The count is padded with spaces.
    edits: [{record: 7, at: 55, text: "     3"}]
    fails: [labels:trailer:block-count]
  - name: count-ibm-millions
    about: Positions 77 to 80 add a million.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 77, text: "0001"}]
    fails: [labels:trailer:block-count]
    condition: damaged
  - name: count-ibm-no-millions
    about: Positions 77 to 80 add nothing.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 77, text: "0000"}]
    passes: [labels:trailer:block-count]
  - name: trailer-other-file
    about: EOF1 names another file.
    edits: [{record: 7, at: 21, text: "X"}]
    fails: [labels:trailer:repeats-header]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-other-sequence
    about: EOF1 has another sequence number.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 32, text: "0002"}]
    fails: [labels:trailer:repeats-header]
  - name: trailer-other-date
    about: EOF1 has another creation date.
    edits: [{record: 7, at: 42, text: " 86197"}]
    fails: [labels:trailer:repeats-header]
  - name: trailer-other-block-length
    about: EOF2 has another block length.
    edits: [{record: 8, at: 6, text: "00081"}]
    fails: [labels:trailer:repeats-header]
  - name: trailer-eof2-missing
    about: HDR2 has no EOF2 to match it.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 * *"}
    fails: [labels:trailer:repeats-header]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-other-system
    about: Another system wrote the trailer.
    edits: [{record: 7, at: 61, text: "OTHER"}]
    warns: [labels:trailer:repeats-header]
  - name: trailer-ibm-other-date
    about: An IBM file was extended on a later day.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 42, text: " 86197"}]
    warns: [labels:trailer:repeats-header]
  - name: trailer-no-date-both-ways
    about: No expiry is written with and without a century.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 48, text: "000000"}]
    passes: [labels:trailer:repeats-header]
  - name: trailer-system-use-differs
    about: The positions of EOF2 that belong to the system differ.
    edits: [{record: 8, at: 16, text: "ANYTHING"}]
    passes: [labels:trailer:repeats-header]
  - name: sequence-starts-late
    about: The first file of a volume may have any number.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    edits: [{record: 2, at: 32, text: "0007"}, {record: 7, at: 32, text: "0007"}, {record: 9, at: 32, text: "0008"}, {record: 13, at: 32, text: "0008"}]
    passes: [labels:file:sequence]
  - name: sequence-skips
    about: File 3 follows file 1.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    edits: [{record: 9, at: 32, text: "0003"}, {record: 13, at: 32, text: "0003"}]
    warns: [labels:file:sequence, image:data:suspect]
    condition: suspect
  - name: sequence-repeats
    about: Two files have number 1.
    layout: {tape: "VOL1 HDR1 HDR2 * 3 * EOF1 EOF2 * HDR1 HDR2 * 2 * EOF1 EOF2 * *"}
    edits: [{record: 9, at: 32, text: "0001"}, {record: 13, at: 32, text: "0001"}]
    warns: [labels:file:sequence]
  - name: block-at-length
    about: Blocks are as long as HDR2 allows, or shorter. The short one holds part of a record.
    edits: [{record: 6, size: 18}]
    warns: [image:data:suspect]
    passes: [labels:file:block-length]
  - name: block-one-over
    about: A block is one byte longer than HDR2 allows.
    edits: [{record: 5, size: 81}]
    warns: [labels:file:block-length, image:data:suspect]
  - name: block-at-large-length
    about: An IBM HDR2 gives the length in positions 71 to 80.
    layout: {scheme: ibm}
    edits: [{record: 3, at: 6, text: "00000"}, {record: 8, at: 6, text: "00000"}, {record: 3, at: 71, text: "0000000080"}]
    passes: [labels:file:block-length]
  - name: block-over-large-length
    about: A block is longer than positions 71 to 80 allow.
    layout: {scheme: ibm}
    edits: [{record: 3, at: 6, text: "00000"}, {record: 8, at: 6, text: "00000"}, {record: 3, at: 71, text: "0000000079"}]
    warns: [labels:file:block-length]
  - name: form-all-signs
    about: A file's name holds the signs that are allowed.
    edits: [{record: 2, at: 5, text: "!%&'()*+,-./:;<=_"}, {record: 7, at: 5, text: "!%&'()*+,-./:;<=_"}]
    passes: [labels:field:form]
  - name: form-lower-case
    about: A file's name is in lower case.
    edits: [{record: 2, at: 5, text: "file"}, {record: 7, at: 5, text: "file"}]
    warns: [labels:field:form]
  - name: form-date
    about: The creation date has a letter.
    edits: [{record: 2, at: 42, text: " 86JUL"}, {record: 7, at: 42, text: " 86JUL"}]
    warns: [labels:field:form]
  - name: form-record-format
    about: V is a record format of IBM alone.
    edits: [{record: 3, at: 5, text: "V"}, {record: 8, at: 5, text: "V"}]
    warns: [labels:field:form]
  - name: form-version
    about: The label version is 9.
    edits: [{record: 1, at: 80, text: "9"}]
    warns: [labels:field:form]
  - name: trailer-eof2-alone
    about: EOF2 has no HDR2 to repeat.
    layout: {tape: "VOL1 HDR1 * 3 * EOF1 EOF2 * *"}
    fails: [labels:trailer:repeats-header]
    warns: [image:data:suspect]
    condition: suspect
  - name: trailer-ibm-date-and-access
    about: Another date does not excuse another accessibility.
    layout: {scheme: ibm}
    edits: [{record: 7, at: 42, text: " 86197"}, {record: 7, at: 54, text: "1"}]
    fails: [labels:trailer:repeats-header]
  - name: trailer-other-offset
    about: EOF2 has another offset length.
    edits: [{record: 8, at: 51, text: "04"}]
    fails: [labels:trailer:repeats-header]
  - name: trailer-ibm-offset-positions
    about: IBM labels keep no offset length in positions 51 and 52.
    layout: {scheme: ibm}
    edits: [{record: 8, at: 51, text: "04"}]
    passes: [labels:trailer:repeats-header]
  - name: trailer-expiry-first-day
    about: An expiry on day 1 is a date, where the header has none.
    edits: [{record: 7, at: 48, text: " 00001"}]
    fails: [labels:trailer:repeats-header]
  - name: form-date-century
    about: The century of the creation date is a letter.
    edits: [{record: 2, at: 42, text: "X"}, {record: 7, at: 42, text: "X"}]
    warns: [labels:field:form]
  - name: form-volume-unnamed
    about: The volume identifier is blank.
    edits: [{record: 1, at: 5, text: "      "}]
    warns: [labels:field:form]
