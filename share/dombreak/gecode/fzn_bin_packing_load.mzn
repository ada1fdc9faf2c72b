predicate gecode_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                                  array[int] of int: w, int: first);

% Gecode makes an empty bin for each number below the first, so far-off numbers are shifted.
predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: w) =
  if length(load) = 0 then length(bin) = 0
  elseif length(bin) = 0 then forall(l in load)(l = 0)
  else
    let { int: first = min(index_set(load)) } in
    forall(b in bin)(b in index_set(load)) /\ forall(l in load)(l in 0..sum(w)) /\
    if first in 0..100 then gecode_bin_packing_load(load, bin, w, first)
    else gecode_bin_packing_load(load, [(b - first) :: domain | b in bin], w, 0) endif
  endif;
