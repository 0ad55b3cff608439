# Sheets with raw readings of the spacings of 5.3 and 5.4, in micrometres.
format: 1
standard: iso5652
defaults: {container: csv, layout: {columns: [rule, reading, value]}}
vectors:
  - name: sheet-spacings-on-limits
    about: The long-term average is 4 % long, and the short-term one 6 % longer still.
    layout: {sheet: [["iso5652:5.3.2:short-term", long-term, 5.84272], {repeat: 8, rows: [[~, spacing, 6.1932832]]}]}
    passes: ["iso5652:5.3.1:long-term", "iso5652:5.3.2:short-term", "iso5652:5.3.2:rate-of-change"]
  - name: sheet-spacings-short
    about: The short-term average is 6.02 % under the long-term one.
    layout: {sheet: [["iso5652:5.3.2:short-term", long-term, 5.618], {repeat: 8, rows: [[~, spacing, 5.28]]}]}
    fails: ["iso5652:5.3.2:short-term"]
  - name: sheet-spacings-step-on-limit
    about: A step of 0.4 % in the spacing moves the average of two by 0.2 %.
    layout: {sheet: [{repeat: 3, rows: [["iso5652:5.3.2:rate-of-change", spacing, 5.5]]}, {repeat: 3, rows: [[~, spacing, 5.522]]}]}
    passes: ["iso5652:5.3.2:rate-of-change"]
  - name: sheet-spacings-step-over
    about: A step of 0.42 % in the spacing moves the average of two by 0.21 %.
    layout: {sheet: [{repeat: 3, rows: [["iso5652:5.3.2:rate-of-change", spacing, 5.5]]}, {repeat: 3, rows: [[~, spacing, 5.523]]}]}
    fails: ["iso5652:5.3.2:rate-of-change"]
  - name: sheet-distances-on-limits
    about: d1 is 48 and 52 % of the short-term average, and each other average lies on a limit.
    layout:
      sheet: [["iso5652:5.4.1:dense-spacing", short-term, 5.6], [~, d1, 2.688], [~, d1, 2.912], [~, d2, 3.484], [~, d2, 3.684],
              [~, d3, 2.016], [~, d4, 3.584], [~, d5, 2.016], [~, d6, 14.168]]
    passes: ["iso5652:5.4.1:dense-spacing", "iso5652:5.4.2:d2", "iso5652:5.4.2:d3", "iso5652:5.4.2:d4", "iso5652:5.4.2:d5", "iso5652:5.4.2:d6"]
  - {name: sheet-distances-d1-long, about: d1 is 52.1 % of the short-term average.,
     layout: {sheet: [["iso5652:5.4.1:dense-spacing", short-term, 5.6], [~, d1, 2.918]]}, fails: ["iso5652:5.4.1:dense-spacing"]}
  - {name: sheet-distances-d3-short, about: d3 is 28.2 % under d1.,
     layout: {sheet: [["iso5652:5.4.2:d3", d1, 2.8], [~, d3, 2.01]]}, fails: ["iso5652:5.4.2:d3"]}
  - {name: sheet-distances-d6-short, about: d6 is 4.93 times d1.,
     layout: {sheet: [["iso5652:5.4.2:d6", d1, 2.8], [~, d6, 13.804]]}, fails: ["iso5652:5.4.2:d6"]}
