# A collection as an archive has it: sound and damaged disks, of this standard and of others.
format: 1
standard: iso7065
vectors:
  - name: sound
    about: A sound disk.
    container: scp
    layout: {turns: 3, drive: {jitter-ns: 30, peak-shift-ns: 30, wow: 0.5}}
  - name: one-side
    about: A disk of one side in FM, whose other side was never recorded and gives noise.
    container: scp
    layout: {turns: 3, drive: {jitter-ns: 40, wow: 0.5}}
    edits:
      - {edit: format, side: 0, mode: fm, size: 128, sectors: 26}
      - {edit: erase-track, side: 1}
      - {edit: noise, side: 1, of: index, at: -40, count: 5100}
  - name: unformatted
    about: Every track is noise.
    container: scp
    layout: {turns: 2, drive: {jitter-ns: 30}}
    edits:
      - {edit: erase-track}
      - {edit: noise, of: index, at: -40, count: 5100}
  - name: no-marks
    about: Regular flux that never yields a sector, as that of another coding does.
    container: scp
    layout: {turns: 3, drive: {jitter-ns: 30, wow: 0.5}}
    edits:
      - {edit: mark, of: identifier, zeros: 0, missing: 0, byte: 0x55}
      - {edit: mark, of: data, zeros: 0, missing: 0, byte: 0x55}
  - name: dropouts
    about: Dropouts on one side, noise on a few cylinders, and erased tracks at the end.
    container: scp
    layout: {turns: 3, sector-size: 1024, drive: {jitter-ns: 50, peak-shift-ns: 50, wow: 1}}
    edits:
      - {edit: noise, side: 1, sector: 3, at: 100, count: 12, silent: true}
      - {edit: noise, cylinder: [10, 11, 12, 13, 40, 41], sector: [2, 5], at: 30, count: 60}
      - {edit: erase-track, cylinder: [74, 75, 76]}
  - name: worn
    about: So much jitter that many sectors verify only in some turns.
    container: scp
    layout: {turns: 2, drive: {jitter-ns: 90, peak-shift-ns: 60, wow: 1}}
  - name: cells
    about: An image of cells, with a bad sector on each track.
    container: hfe
    edits: [{edit: edc, sector: 7, xor: 1}]
  - name: sectors
    about: A sector image of another format.
    container: imd
    edits: [{edit: format, mode: mfm, size: 512, sectors: 9}]
