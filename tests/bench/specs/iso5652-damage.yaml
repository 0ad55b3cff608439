# The same ISO 5652 tape, sound and with one kind of damage in every block; damage.py times them.
# The names of the vectors start with `sound`, `corrected` or `beyond`.
format: 1
standard: iso5652
vectors:
  - name: sound
    about: No block is damaged.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
  - name: corrected-one-cell
    about: One cell of each block is inverted.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: flip, tracks: [2], group: 500, block: all}]
  - name: corrected-dead-track
    about: One track is dead.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: drop, tracks: [2], rows: rest, block: all}]
  - name: corrected-two-dead-tracks
    about: Two tracks are dead.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: drop, tracks: [2, 7], rows: rest, block: all}]
  - name: corrected-noisy-track
    about: One track holds noise.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: scramble, tracks: [5], group: 1, rows: 11800, block: all}]
  - name: corrected-two-noisy-tracks
    about: Two tracks hold noise, half of which looks like codes.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: scramble, tracks: [5, 8], group: 1, rows: 11800, block: all}]
  - name: corrected-valid-codes
    about: Two tracks of one group are wrong, and still hold codes.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: recode, tracks: [2, 7], group: 500, xor: 1, block: all}]
  - name: corrected-wrong-codes
    about: One track is dead, and another has a wrong code in every tenth group.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits:
      - {edit: drop, tracks: [2], rows: rest, block: all}
      - {edit: write, tracks: [7], group: 1, rows: 5, every: 100, cells: "01011", block: all}
  - name: beyond-three-dead-tracks
    about: Three tracks are dead.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: drop, tracks: [2, 5, 7], rows: rest, block: all}]
  - name: beyond-three-noisy-tracks
    about: Three tracks hold noise.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: scramble, tracks: [2, 5, 7], group: 1, rows: 11800, block: all}]
  - name: beyond-noise
    about: All tracks hold noise.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: scramble, group: 1, rows: 11800, block: all}]
  - name: beyond-valid-codes
    about: Three tracks of one group are wrong, and still hold codes.
    container: cells
    payload: [{size: 8192, count: 2000}, mark, mark]
    edits: [{edit: recode, tracks: [2, 5, 7], group: 500, xor: 0x35, block: all}]
