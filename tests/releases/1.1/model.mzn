% A user's model, written against the MiniZinc export of release 1.1 and never changed.
include "closure.mzn";
array[index_set(closure_columns)] of var 0..11: x;
constraint in_closure(x);
output [showJSON(closure_columns), show(x)];
