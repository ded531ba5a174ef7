Maximize
 gain: x + y
Subject To
 near: x - 2 y <= 1
 far: - x + y <= 1/3
End
