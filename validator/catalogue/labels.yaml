# The labels of ISO 1001 and IBM volumes. We have not seen the text of ISO 1001, so the basis
# `sibling` stands for what independent readers, vendors' manuals and real tapes agree on.
rules:
  - id: labels:structure:order
    summary: HDR1 follows the volume labels and opens each file, and EOF1 or EOV1 opens the trailer after its data.
    evidence: &tape [records, cells, flux, signal]
    basis: sibling
    note: A tape is labelled if its first block is VOL1. Whether a later block is a label follows from where it stands.
  - id: labels:structure:optional-labels
    summary: Further labels of a group are numbered on from the first, and the user's labels come last.
    evidence: *tape
    basis: assumed
  - id: labels:structure:marks
    summary: One tape mark follows each header group, each file's data and each trailer group, and none follows the volume labels.
    evidence: *tape
    basis: sibling
  - id: labels:structure:end
    summary: The volume ends with a trailer group and two tape marks, and no file follows EOV labels.
    evidence: *tape
    basis: sibling
    costs-data: true
    note: >-
      A scratch volume (VOL1, an HDR1 of zeros, one mark) is whole. On an IBM volume one mark is enough
      after EOV labels, and only a warning after EOF labels. Blocks after the end are not judged,
      but make the condition suspect.
  - id: labels:header:block-count
    summary: The block count in HDR1 is zero.
    evidence: *tape
    basis: sibling
  - id: labels:trailer:block-count
    summary: EOF1 or EOV1 gives the number of data blocks that the file has on this volume.
    evidence: *tape
    basis: sibling
    costs-data: true
    note: The count starts again at a million, unless an IBM label holds the millions in positions 77 to 80.
  - id: labels:trailer:repeats-header
    summary: Apart from its name and block count, each of the first two trailer labels repeats its header label.
    evidence: *tape
    basis: sibling
    note: >-
      Positions that belong to the writing system are not compared. Another system code, or on an IBM volume
      another date, is only a warning. The two ways to write "no date" are equal.
  - id: labels:file:sequence
    summary: Each file's sequence number is one more than that of the file before it.
    evidence: *tape
    basis: assumed
  - id: labels:file:block-length
    summary: No data block is longer than the block length in the file's HDR2.
    evidence: *tape
    basis: assumed
  - id: labels:field:form
    summary: Numbers, dates, codes and names in VOL1, HDR1 and HDR2 have the form of their fields.
    evidence: *tape
    basis: assumed
