% in_closure(x) holds if x, with one variable for each of these, is a member.
array[1..3] of string: closure_columns = [
  "size",
  "a=1",
  "crème",
];

predicate in_closure(array[int] of var int: x) =
  assert(length(x) = 3, "in_closure takes 3 variables", let {
    array[int] of set of int: clauses = [
      {1,2,3},
      {4,5,6},
      {7,8,9},
      {-1,-2},
      {-1,-3},
      {-1,-4},
      {-1,-6},
      {-1,-7},
      {-1,-8},
      {-2,-3},
      {-2,-4},
      {-2,-9},
      {-3,-5},
      {-3,-6},
      {-3,-7},
      {-3,-9},
      {-4,-5},
      {-4,-6},
      {-4,-7},
      {-4,-9},
      {-5,-6},
      {-5,-7},
      {-6,-8},
      {-6,-9},
      {-7,-8},
      {-7,-9},
      {-8,-9},
    ];
    array[int] of var bool: v = [value = d | value in x, d in 0..2];
  } in forall(c in clauses)(clause([v[l] | l in c where l > 0], [v[-l] | l in c where l < 0])));
