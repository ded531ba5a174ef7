\ Sviridenko's Example 1 with 1/150 for the 1/50 of r2, with which it cycles. The optimum is -5.
Minimize
 cost: 0 x1 + 0 x2 + 0 x3 + 0 x4 - 200 x5 - 175 x6 + 1100 x7 + 2 x8
Subject To
 r1: x2 - 3 x5 - 5/4 x6 + 7 x7 + 1/50 x8 = 0
 r2: - x1 - 1/3 x5 - 1/6 x6 + x7 + 1/150 x8 = 0
 r3: x3 + 75/2 x5 - 25/4 x6 + 175/2 x7 + 1/4 x8 = 0
 r4: x4 + x8 = 1
End
