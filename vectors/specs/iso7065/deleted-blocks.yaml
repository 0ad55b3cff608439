# Clause 7.4.2.4.3: blocks with the mark (F8).
format: 1
standard: iso7065
defaults: {container: hfe.zst, excerpt: true}
vectors:
  - name: deleted-d
    about: Both tracks of cylinder 00 and one other have a deleted block with D.
    edits:
      - {edit: delete, cylinder: 0, side: 0, sector: 5}
      - {edit: delete, cylinder: 0, side: 1, sector: 5}
      - {edit: delete, cylinder: 1, side: 0, sector: 5}
    passes: [iso7065:7.4.2.4.3:letter, iso7065:7.4.2.4.3:edc, iso7065:5.4.1:mark,
      iso7065:6.4.1:mark]
    quick: true
  - name: deleted-other-letter
    about: Off cylinder 00, a deleted block may start with anything.
    edits: [{edit: delete, cylinder: 1, side: 0, sector: 5, letter: 0x2E}]
    passes: [iso7065:6.4.1:mark, iso7065:6.4.3:edc]
  - name: defective-f
    about: Off cylinder 00, a deleted block with F has a wrong EDC.
    data: lost
    edits:
      - {edit: delete, cylinder: 1, side: 0, sector: 5, letter: 0x46}
      - {edit: edc, cylinder: 1, side: 0, sector: 5}
    passes: [iso7065:7.4.2.4.3:edc, iso7065:6.4.3:edc]
  - name: defective-f-right-edc
    about: Off cylinder 00, a deleted block with F has a right EDC.
    container: imd
    edits: [{edit: delete, cylinder: 1, side: 1, sector: 5, letter: 0x46}]
    passes: [iso7065:7.4.2.4.3:edc]
  - name: deleted-d-wrong-edc
    about: A deleted block with D has a wrong EDC.
    edits:
      - {edit: delete, cylinder: 1, side: 0, sector: 5}
      - {edit: edc, cylinder: 1, side: 0, sector: 5}
    fails: [iso7065:7.4.2.4.3:edc]
  - name: deleted-d-wrong-edc-fm
    about: On track 00, side 0 a deleted block with D has a wrong EDC.
    container: imd
    edits:
      - {edit: delete, cylinder: 0, side: 0, sector: 5}
      - {edit: edc, cylinder: 0, side: 0, sector: 5}
    fails: [iso7065:7.4.2.4.3:edc]
  - name: defective-ebcdic-f
    about: An F in EBCDIC does not excuse a wrong EDC.
    edits:
      - {edit: delete, cylinder: 1, side: 0, sector: 5, letter: 0xC6}
      - {edit: edc, cylinder: 1, side: 0, sector: 5}
    fails: [iso7065:6.4.3:edc]
  - name: defective-f-not-deleted
    about: An F does not excuse a wrong EDC under the mark (FB).
    edits:
      - {edit: data, cylinder: 1, side: 0, sector: 5, fill: 0x46}
      - {edit: edc, cylinder: 1, side: 0, sector: 5}
    fails: [iso7065:6.4.3:edc]
  - name: first-cylinder-f
    about: Track 00, side 0 has a deleted block with F.
    edits: [{edit: delete, cylinder: 0, side: 0, sector: 5, letter: 0x46}]
    fails: [iso7065:7.4.2.4.3:letter]
  - name: first-cylinder-f-wrong-edc
    about: Track 00, side 1 has a deleted block with F and a wrong EDC.
    container: dmk.zst
    edits:
      - {edit: delete, cylinder: 0, side: 1, sector: 5, letter: 0x46}
      - {edit: edc, cylinder: 0, side: 1, sector: 5}
    fails: [iso7065:7.4.2.4.3:letter]
  - name: first-cylinder-ebcdic-d
    about: Track 00, side 0 has a deleted block with a D in EBCDIC.
    container: imd
    edits: [{edit: delete, cylinder: 0, side: 0, sector: 26, letter: 0xC4}]
    fails: [iso7065:7.4.2.4.3:letter]
  - name: defective-area-spoils-only-timing
    about: A block that starts with F still verifies, but has a spacing far too short.
    container: scp.zst
    layout: {cylinders: [1], sides: [0]}
    edits:
      - {edit: delete, cylinder: 1, side: 0, sector: 4, letter: 0x46}
      - {edit: spacing, cylinder: 1, side: 0, sector: 4, at: 50, windows: 2, percent: 76}
    passes: [iso7065:4.5.2.1:spacing, iso7065:7.4.2.4.3:edc]
    tier: may-refuse
