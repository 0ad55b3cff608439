# ISO 7065/2, clause 7: a disk in use. Where 7.4 only refers to clause 5 or 6, the rule is there.
rules:
  - id: iso7065:7.1:characters
    summary: Text is coded by ISO 646, 2022 or 4873, and a 7-bit character has B8 at ZERO.
    evidence: [measurements]
    note: A recording does not say which of its bytes are text, so this is attested.

  - id: iso7065:7.3:cylinder-00
    summary: Cylinder 00 is good on both sides.
    evidence: [records, cells, flux]
    costs-data: true
    note: A track that is formatted wrongly fails the rule that it breaks, and not this one.
  - id: iso7065:7.3:good-cylinders
    summary: Of cylinders 01 to 76 at least 74 are good, and none with an address is unformatted.
    evidence: [records, cells, flux]
    costs-data: true
    limits: {good: 74}
    note: >-
      A track that is formatted wrongly fails the rule that it breaks, and this rule is then not
      assessed. A track that is absent or has no identifier fails this rule, unless cylinder 00 and
      74 more good cylinders come before it; the cylinders after those are spares. Cylinders after a
      blank track cannot make up the number, because good cylinders have consecutive addresses
      (7.4.2.2.1) and only a bad cylinder may be left out of them (7.5.2). A cylinder that has one
      good track and one bad track, and keeps its address, also fails.

  - id: iso7065:7.4.2.4.2:zero-fill
    summary: What the data leaves empty of a data field is (00).
    evidence: [measurements]
    note: A recording does not say where its data ends, so this is attested.
  - id: iso7065:7.4.2.4.2:reserved
    summary: Cylinder 00 holds only labels and what the operating system keeps there.
    evidence: [measurements]
  - id: iso7065:7.4.2.4.3:edc
    summary: A deleted block that starts with D has a right EDC. One that starts with F need not.
    evidence: [records, cells, flux]
    costs-data: true
    note: >-
      By 7.1 the letters D and F are (44) and (46). Real disks often have the EBCDIC codes (C4) and
      (C6) instead. These do not count, and the finding names them.
  - id: iso7065:7.4.2.4.3:letter
    summary: On cylinder 00 a deleted block starts with D.
    evidence: [records, cells, flux]
    note: >-
      By 7.1 the letter D is (44). Real disks often have its EBCDIC code, (C4), instead. That does
      not count, and the finding names it.

  - id: iso7065:7.5.1.1:index-gap
    summary: The index gap of a bad cylinder is 146 (4E), with no mark.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.2.1:mark
    summary: Identifiers on a bad cylinder open with 12 (00), 3 (A1)* and (FE).
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.2.2:address
    summary: Every identifier on a bad cylinder is four (FF) with a right EDC.
    evidence: [records, cells, flux]
    level: should
  - id: iso7065:7.5.1.3:identifier-gap
    summary: On a bad cylinder 22 (4E) follow each identifier.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.4.1:data-mark
    summary: On a bad cylinder 16 (4E) take the place of each data mark.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.4.2:data-field
    summary: On a bad cylinder (4E) takes the place of each data field, at the disk's sector size.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.4.3:edc
    summary: On a bad cylinder two (4E) take the place of each data block's EDC.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.5:data-gap
    summary: On a bad cylinder the data block gap is (4E), and as long as on a good one.
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.1.6:track-gap
    summary: On a bad cylinder the track gap is (4E).
    evidence: [cells, flux]
    level: should
  - id: iso7065:7.5.2:identifier
    summary: Each track of a bad cylinder has at least one identifier of four (FF) with a right EDC.
    evidence: [records, cells, flux]
    note: >-
      A cylinder counts as bad in two cases. In the first, one of its tracks has such an identifier
      (7.5.1.2) and the other has no ordinary identifier. In the second, the addresses of the later
      cylinders leave it out. Both of its tracks must then have such an identifier.
