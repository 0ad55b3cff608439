format: 1
standard: iso5652
defaults: {container: cells, excerpt: true}
vectors:
  - name: tape
    about: A block that is one byte too short.
    payload: [{text: Seventeen letters}, {size: 20, fill: count}, mark]
    fails: [iso5652:11.1:length]
