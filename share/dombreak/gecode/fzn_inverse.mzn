predicate gecode_inverse_offsets(array[int] of var int: f, int: f_offset,
                                 array[int] of var int: g, int: g_offset);

% An offset is the least value of its array, and so the other's first index. None may be negative.
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  if length(f) != length(g) then false
  elseif length(f) = 0 then true
  else
    let { int: f_least = min(index_set(g)); int: g_least = min(index_set(f)) } in
    if f_least >= 0 /\ g_least >= 0 then gecode_inverse_offsets(f, f_least, g, g_least)
    else gecode_inverse_offsets([(v - f_least) :: domain | v in f], 0,
                                [(v - g_least) :: domain | v in g], 0) endif
  endif;
