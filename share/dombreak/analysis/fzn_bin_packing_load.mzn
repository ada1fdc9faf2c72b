predicate dombreak_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                                    array[int] of int: weight, int: first_bin);

predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: weight) =
  if length(load) = 0 then length(bin) = 0
  else dombreak_bin_packing_load(array1d(load), array1d(bin), array1d(weight), min(index_set(load)))
  endif;
