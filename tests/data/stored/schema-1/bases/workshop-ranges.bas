NAME          LP
 XL x         wood
 XL y         time
ENDATA
