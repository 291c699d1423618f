% in_closure(x) holds if x, with one variable for each of these, is a member.
array[1..5] of string: closure_columns = [
  "1",
  "2",
  "3",
  "4",
  "5",
];

predicate in_closure(array[int] of var int: x) =
  forall(value in x)(value in 0..1) /\ in_closure([value = 1 | value in x]);

predicate in_closure(array[int] of var bool: x) =
  assert(length(x) = 5, "in_closure takes 5 variables", let {
    array[int] of set of int: clauses = [
      {1,4},
      {-1,-4},
      {2,3},
      {-2,-3},
    ];
    array[int] of var bool: v = array1d(x);
  } in forall(c in clauses)(clause([v[l] | l in c where l > 0], [v[-l] | l in c where l < 0])));
