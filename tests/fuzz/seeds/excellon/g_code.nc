G21
(holes)
G81 X1 Y2 Z-1
