\ The optimum is 41/2, at x = 3, y = 3, z = 1, f = -1/2, with x and the range `top` at their upper bounds.
Maximize
 gain: 4 x + 2 y - z - f + 3
Subject To
 top: 1 <= x + y <= 6
 bottom: 4 <= y + z <= 9
 link: x + 2 f = 2
 loose: x + y + z <= 20
Bounds
 x <= 3
 z <= 5
 f free
End
