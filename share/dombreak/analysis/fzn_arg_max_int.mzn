predicate dombreak_maximum_arg(array[int] of var int: xs, int: first, var int: place);

predicate fzn_maximum_arg_int(array[int] of var int: xs, var int: place) =
  dombreak_maximum_arg(array1d(xs), min(index_set(xs)), place);
