"""What all solving methods stand on: the instance as arrays, compiling, and the record of a solve."""
