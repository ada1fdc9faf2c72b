predicate dombreak_minimum_arg(array[int] of var int: xs, int: first, var int: place);

predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: place) =
  dombreak_minimum_arg(array1d(xs), min(index_set(xs)), place);
