NAME          LP
 UL x
 XU y         top
 XL z         bottom
 XL f         link
ENDATA
