# Sheets with values on and just outside each limit that a laboratory measures.
# A row is: rule, just under, least that passes, greatest that passes, just over.
format: 1
standard: iso7065
limits:
  - ["4.2:track-position", -0.08501, -0.085, 0.085, 0.08501]
  - ["4.3:offset-angle", -18.01, -18, 18, 18.01]
  - ["4.4.2:long-term", -3.01, -3, 3, 3.01]
  - ["4.4.3:short-term", -8.01, -8, 8, 8.01]
  - ["4.5.1.1:spacing", 89.99, 90, 140, 140.01]
  - ["4.5.1.2:spacing", 59.99, 60, 110, 110.01]
  - ["4.5.1.3:spacing", 44.99, 45, 70, 70.01]
  - ["4.5.2.1:spacing", 79.99, 80, 120, 120.01]
  - ["4.5.2.2:spacing", 129.99, 130, 165, 165.01]
  - ["4.5.2.3:spacing", 184.99, 185, 225, 225.01]
  - ["4.6:greatest-amplitude", ~, ~, 159.99, 160]
  - ["4.6:least-amplitude", 40, 40.01, ~, ~]
