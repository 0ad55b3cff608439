# The input of the SCP benchmark: a whole disk, three turns, with timing noise.
format: 1
standard: iso7065
vectors:
  - name: bench-scp
    about: A disk with sectors of 256 bytes, read by a drive with jitter, peak shift and wow.
    container: scp
    layout: {turns: 3, drive: {jitter-ns: 30, peak-shift-ns: 30, wow: 0.5}}
