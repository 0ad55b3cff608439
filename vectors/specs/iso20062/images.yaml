# ISO/IEC 20062. What a tape image can show (11.2.2).
format: 1
standard: iso20062
defaults: {container: tap}
vectors:
  - name: image-limits
    about: The shortest and the longest block.
    payload: [1, 262144, mark]
    passes: [iso20062:11.2.2:block-size]
  - name: image-block-too-long
    about: A block is one byte too long.
    payload: [80, 262145, mark]
    fails: [iso20062:11.2.2:block-size]
  - name: image-block-enormous
    about: A block of a megabyte, in an AWS image.
    container: aws
    payload: [1048576, mark]
    fails: [iso20062:11.2.2:block-size]
