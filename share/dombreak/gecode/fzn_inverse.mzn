predicate gecode_inverse_offsets(array[int] of var int: f, int: f_offset, array[int] of var int: g, int: g_offset);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  gecode_inverse_offsets(f, min(index_set(g)), g, min(index_set(f)));
